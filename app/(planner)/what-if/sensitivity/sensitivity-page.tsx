"use client";

import { parseAsStringLiteral } from "nuqs";
import type { ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { useQueryState } from "@/app/_client/use-query-state";
import { useView } from "@/app/_client/use-view";
import { useChosenProtocol, useNamedProtocol } from "@/app/_components/fields/choose";
import { Select } from "@/app/_components/fields/select-field";
import { Loaded } from "@/app/_components/ui/states";
import { Headline, TwoColumns } from "@/app/_components/ui/workspace";
import type { TornadoMeasure } from "@/lib/analysis/what-if/tornado";
import { radioSwingNote } from "@/lib/narrative/what-if/notes";
import { CheapestMap } from "./cheapest-map";
import { TornadoChart } from "./tornado-chart";

export function SensitivityPage(): ReactNode {
  const [measure, setMeasure] = useQueryState(
    "measure",
    parseAsStringLiteral<TornadoMeasure>(["cost", "stations"]).withDefault("cost"),
  );
  const settings = useSettings();
  const view = useView("tornado", { protocol: useNamedProtocol(), measure });
  const protocol = useChosenProtocol(view.data?.protocol);
  const tools = (
    <>
      <Select label="Protocol" {...protocol} />
      <Select<TornadoMeasure>
        label="Measure"
        value={measure}
        options={[
          ["cost", "Cost"],
          ["stations", "Stations"],
        ]}
        onChange={setMeasure}
      />
    </>
  );
  return (
    <Loaded view={view} height="h-96">
      {(tornado) => (
        <>
          <Headline title={tornado.headline}>
            Each uncertain input is moved alone: over its range under Uncertainty if it has one, and else by a fifth
            each way. What you choose or can look up, such as the years or the packet size, stays.{" "}
            {settings.ground && radioSwingNote(settings)}
          </Headline>
          <TwoColumns>
            <TornadoChart tornado={tornado} measure={measure} tools={tools} />
            <CheapestMap />
          </TwoColumns>
        </>
      )}
    </Loaded>
  );
}
