import { useQuery } from "@tanstack/react-query";
import { Scan } from "lucide-react";
import "maplibre-gl/dist/maplibre-gl.css";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { IconButton } from "@/app/_components/ui/button";
import { loadBase, type Base } from "./base-map";
import { MapLoading } from "./map-loading";
import { PlanMap } from "./plan-map";
import type { Scene } from "./scene";

type LiveMapProps = Scene & { onFail(): void };

export function LiveMap(props: LiveMapProps): ReactNode {
  const { data, isPending } = useQuery({ queryKey: ["base map"], queryFn: loadBase, staleTime: Infinity });
  return isPending ? <MapLoading /> : <Canvas {...props} base={data ?? {}} />;
}

function Canvas({ base: { style, credit, hasGaps }, onFail, ...scene }: LiveMapProps & { base: Base }): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [planMap, setPlanMap] = useState<PlanMap>();
  const [lacksTiles, setLacksTiles] = useState(false);
  const [isDrawn, setDrawn] = useState(false);
  const start = useEffectEvent((): PlanMap | undefined => {
    try {
      return new PlanMap(container.current!, scene.bounds, style);
    } catch {
      onFail();
      return undefined;
    }
  });
  useEffect(() => {
    const started = start();
    if (!started) return undefined;
    const element = container.current!;
    let isGone = false;
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    const restyle = (): void => started.restyle();
    scheme.addEventListener("change", restyle);
    started.map.on("error", ({ error }) => (style ? setLacksTiles(true) : console.error(error)));
    void started.drawn().then(() => setDrawn(true));
    started.map.on("idle", () => started.isShowing && element.setAttribute("aria-busy", "false"));
    void started.load().then(
      () => isGone || setPlanMap(started),
      (error: unknown) => isGone || Promise.reject(error),
    );
    return () => {
      isGone = true;
      scheme.removeEventListener("change", restyle);
      started.map.remove();
    };
  }, [style]);
  useEffect(() => {
    if (!planMap?.show(scene)) return;
    container.current!.setAttribute("aria-busy", "true");
    planMap.map.triggerRepaint();
  });
  const note = [credit, (hasGaps || lacksTiles) && "The base map could not be loaded in full."]
    .filter(Boolean)
    .join(". ");
  return (
    <>
      <div ref={container} aria-busy="true" className="size-full" />
      {!isDrawn && <MapLoading />}
      <IconButton
        icon={Scan}
        look="plain"
        label={scene.cover ? "Show the whole map" : "Show the whole network"}
        className="absolute top-2.5 left-2.5"
        onClick={() => planMap?.fit()}
      />
      {note && (
        <p className="absolute bottom-9 left-2.5 max-w-[70%] rounded bg-card px-1.5 text-xs text-muted">{note}</p>
      )}
    </>
  );
}
