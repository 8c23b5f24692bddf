import { parseAsStringLiteral } from "nuqs";
import { useState, type ReactNode } from "react";
import { useXAxisScale, useYAxisScale } from "recharts";
import { useSettings } from "@/app/_client/editor";
import { useQueryStates } from "@/app/_client/use-query-state";
import { useView } from "@/app/_client/use-view";
import { ChartCard } from "@/app/_components/charts/chart-card";
import { Frame } from "@/app/_components/charts/frame";
import { buildScale } from "@/app/_components/charts/scale";
import { InputSelect } from "@/app/_components/fields/choose";
import { Select } from "@/app/_components/fields/select-field";
import { Loaded } from "@/app/_components/ui/states";
import type { MapAxis, MapCell, ProtocolMap } from "@/lib/analysis/what-if/map";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { protocolStyle } from "@/lib/narrative/protocol-style";
import { LATENESS_NOTE, OWN_LINKS_NOTE } from "@/lib/narrative/what-if/notes";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { INPUT_PATHS } from "@/lib/scenario/inputs/catalogue";
import { axisTitle, demandPath, inputAt, shownValue } from "@/lib/scenario/inputs/values";

const NOBODY = "var(--color-edge)";

export function CheapestMap(): ReactNode {
  const settings = useSettings();
  const [params, setParams] = useQueryStates({
    x: parseAsStringLiteral(INPUT_PATHS).withDefault("link.lossRate"),
    y: parseAsStringLiteral(INPUT_PATHS),
  });
  const [hatched, setHatched] = useState(baselineProtocolId(settings));
  const paths = { x: params.x, y: params.y ?? demandPath(settings) };
  const titleOf = ({ path }: MapAxis): string => axisTitle(inputAt(path, settings));
  return (
    <div className="min-w-0 space-y-4">
      <Loaded view={useView("map", paths)} height="h-120">
        {(map) => {
          const [x, y] = [map.x, map.y].map((axis) =>
            buildScale({ title: titleOf(axis), isFitted: true }, [shown(axis, axis.low), shown(axis, axis.high)], true),
          );
          const legend = [
            ...map.protocols.map((id) => ({ label: protocolLabel(id), colour: protocolStyle(id).colour })),
            { label: "None serves everyone", colour: NOBODY },
          ];
          const caption = (
            <span className="flex flex-wrap items-center gap-2">
              Across{" "}
              <InputSelect
                label="Input across"
                className="w-36"
                value={paths.x}
                without={[paths.y]}
                onChange={(path) => setParams({ x: path })}
              />
              Up{" "}
              <InputSelect
                label="Input up"
                className="w-36"
                value={paths.y}
                without={[paths.x]}
                onChange={(path) => setParams({ y: path })}
              />
              Hatch{" "}
              <Select<ProtocolId>
                label="Protocol to hatch"
                value={hatched}
                options={map.protocols.map((id) => [id, protocolLabel(id)])}
                onChange={setHatched}
              />
              <span className="w-full">
                {map.x.values.length} × {map.y.values.length} plans. An input&apos;s range under Uncertainty sets its
                axis. {map.movesOwnLinks && OWN_LINKS_NOTE}{" "}
                {Boolean(settings.budget?.stationLeadYears) && LATENESS_NOTE}
              </span>
            </span>
          );
          const rows = (): (string | number)[][] =>
            map.cells.flatMap((cells, row) =>
              cells.map((cell, column) => [
                shown(map.x, map.x.values[column]),
                shown(map.y, map.y.values[row]),
                cell ? (cell.cheapest ? protocolLabel(cell.cheapest) : "none") : "not possible",
                cell?.overloaded.map(protocolLabel).join(", ") ?? "",
              ]),
            );
          return (
            <ChartCard
              title="Which protocol is cheapest"
              height="h-112"
              legend={[
                ...legend.map((entry) => ({ ...entry, isArea: true })),
                {
                  label: `${protocolLabel(hatched)} is overloaded`,
                  colour: "var(--color-ink)",
                  dash: "1 3",
                  isArea: true,
                },
              ]}
              caption={caption}
              data={() => ({ header: [x.title, y.title, "Cheapest", "Overloaded"], rows: rows() })}
            >
              <Frame x={x} y={y} zoom={1}>
                <Cells map={map} hatched={hatched} />
              </Frame>
            </ChartCard>
          );
        }}
      </Loaded>
    </div>
  );
}

function shown({ path }: MapAxis, value: number): number {
  return shownValue(inputAt(path), value);
}

function Cells({ map: { x, y, cells, protocols }, hatched }: { map: ProtocolMap; hatched: ProtocolId }): ReactNode {
  const [toX, toY] = [useXAxisScale(), useYAxisScale()];
  if (!toX || !toY) return null;
  const [left, right, bottom, top] = [
    toX(shown(x, x.low))!,
    toX(shown(x, x.high))!,
    toY(shown(y, y.low))!,
    toY(shown(y, y.high))!,
  ];
  const [width, height] = [(right - left) / x.values.length, (bottom - top) / y.values.length];
  // One path for each colour, rather than 2,500 rectangles.
  const pathWhere = (holds: (cell: NonNullable<MapCell>) => boolean, shape: string): string =>
    cells
      .flatMap((line, row) =>
        line.map((cell, column) =>
          cell && holds(cell) ? `M${left + column * width} ${bottom - row * height}${shape}` : "",
        ),
      )
      .join("");
  const square = `h${width}v${-height}h${-width}z`;
  const here = { x: toX(shown(x, x.present))!, y: toY(shown(y, y.present))! };
  return (
    <g>
      {[...protocols, null].map((id) => (
        <path
          key={id}
          d={pathWhere(({ cheapest }) => cheapest === id, square)}
          fill={id ? protocolStyle(id).colour : NOBODY}
          shapeRendering="crispEdges"
        />
      ))}
      <path
        d={pathWhere(({ overloaded }) => overloaded.includes(hatched), `l${width} ${-height}`)}
        stroke="var(--color-ink)"
        opacity={0.6}
      />
      {here.x >= left && here.x <= right && here.y <= bottom && here.y >= top && (
        <>
          <circle cx={here.x} cy={here.y} r={5} fill="var(--color-card)" stroke="var(--color-ink)" strokeWidth={2} />
          <text x={here.x + 9} y={here.y - 6} fill="var(--color-ink)" fontWeight={600}>
            now
          </text>
        </>
      )}
    </g>
  );
}
