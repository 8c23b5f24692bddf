import { useIsMutating, useMutation, type UseMutationResult } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { useEditor } from "./editor";
import { openScenario } from "./saving";
import { useQueryState } from "./use-query-state";

const OPENING = ["open"];

export function pageUrl(page: string, source: string | undefined): string {
  return source ? `${page}${page.includes("?") ? "&" : "?"}scenario=${source}` : page;
}

/** Opens a scenario, or the latest for null, and then goes to a page if one is named. */
export function useOpening(): UseMutationResult<void, Error, { source: string | null; page?: string }> {
  const router = useRouter();
  return useMutation({
    mutationKey: OPENING,
    scope: { id: "open" },
    async mutationFn({ source, page }) {
      const isOpen = await openScenario(source);
      if (page && isOpen) router.push(pageUrl(page, useEditor.getState().source));
    },
  });
}

/** The URL names the scenario on arrival and on Back. From then on the editor does, and the URL follows it. */
export function useScenarioInUrl(): void {
  const { mutate: open } = useOpening();
  const source = useEditor((state) => (state.openError ? undefined : state.source));
  const isOpening = useIsMutating({ mutationKey: OPENING }) > 0;
  const [named, name] = useQueryState("scenario");

  useEffect(() => {
    const follow = (): void => {
      const wanted = new URLSearchParams(location.search).get("scenario");
      if (wanted !== useEditor.getState().source) open({ source: wanted });
    };
    follow();
    // Capturing starts the opening first. Otherwise the effect below would write the open scenario over Back's.
    addEventListener("popstate", follow, { capture: true });
    return () => removeEventListener("popstate", follow, { capture: true });
  }, [open]);

  useEffect(() => {
    if (source && source !== named && !isOpening) name(source);
  }, [source, named, name, isOpening]);
}
