import type { ReactNode } from "react";
import { useEditor } from "@/app/_client/editor";
import { NumberCell } from "@/app/_components/fields/number-field";
import { Unserved } from "@/app/_components/ui/protocol-name";
import type { AreaRow } from "@/lib/analysis/plan/area-table";
import { formatCount, formatExact, formatMbps, formatShare, pluralise } from "@/lib/narrative/format";
import { LIMIT_NAMES } from "@/lib/narrative/plan/limits";
import { describeBlend, environmentName, formatDistance } from "@/lib/narrative/radio";
import { numberAt, shownValue } from "@/lib/scenario/inputs/values";
import type { AreaBeingEdited } from "./area-dialog";
import { areaInput, type AreaPath } from "./area-inputs";
import type { AreaEdit } from "./use-area-edit";

const LTE_FILLS = "LTE layer fills";

interface AreaCellsProps {
  row: AreaRow;
  own: NonNullable<AreaRow["own"]>;
  onEdit(edit: AreaEdit): void;
  onOpen(area: AreaBeingEdited): void;
}

/** One area, with its numbers editable in place. A grey number follows the scenario. */
export function AreaCells({ row, own, onEdit, onOpen }: AreaCellsProps): ReactNode {
  const { area, position } = own;
  const hasRadio = useEditor(({ draft }) => draft!.settings.radio !== undefined);
  // Without the radio model's cells, there is no column for what sets its stations.
  const note = own.isLteFull && !own.radio ? LTE_FILLS : own.basis;
  const cell = (path: AreaPath): ReactNode => {
    const { input, bounds } = areaInput(path);
    return (
      <td className="px-1!">
        <NumberCell
          input={{ ...input, label: `${input.label} of ${area.name}` }}
          bounds={bounds}
          value={numberAt(area, path)}
          placeholder={formatExact(shownValue(input, numberAt(own, path) ?? 0))}
          onChange={(value) => onEdit({ position, changes: { [path]: value ?? null } })}
          className={`h-7 ${path === "existingStations" ? "w-19" : "w-23"} rounded border border-transparent px-1 placeholder:text-muted hover:border-edge`}
        />
      </td>
    );
  };
  return (
    <>
      <td className="text-left">
        <button
          type="button"
          title={area.name}
          onClick={() => onOpen(own)}
          className={`block max-w-full truncate link ${note ? "leading-tight" : "py-1"}`}
        >
          {area.name}
        </button>
        {note && <div className="text-xs leading-none text-muted">{note}</div>}
      </td>
      {cell("users")}
      {cell("existingStations")}
      <StationCells row={row} />
      {own.radio ? <RadioCells {...own.radio} isLteFull={own.isLteFull} /> : hasRadio && <td colSpan={3} />}
      {cell("link.bandwidthMbps")}
      {cell("link.lossRate")}
      {cell("link.rttMs")}
    </>
  );
}

/** A group of areas, or the total. */
export function SumCells({ row, lastSpan = 1 }: { row: AreaRow; lastSpan?: number }): ReactNode {
  return (
    <>
      <td className="truncate text-left">{row.name}</td>
      <td>{formatCount(row.users)}</td>
      <td>{formatCount(row.existing)}</td>
      <StationCells row={row} />
      <td colSpan={lastSpan} className="font-normal text-muted">
        {pluralise(row.areas, "area")}
      </td>
    </>
  );
}

function StationCells({ row }: { row: AreaRow }): ReactNode {
  return row.protocols.map(({ stations, unservedShare, utilisation, userThroughputMbps }, protocol) => (
    <td key={protocol} className="pl-0! leading-none font-semibold">
      <div>{formatCount(stations)}</div>
      {unservedShare === 0 && utilisation !== undefined ? (
        <span className="text-xs font-normal whitespace-nowrap text-muted max-sm:hidden">
          {Math.round(100 * utilisation)} % · {formatMbps(Number(userThroughputMbps!.toPrecision(2)))}
        </span>
      ) : (
        <Unserved share={unservedShare} />
      )}
    </td>
  ));
}

function RadioCells(radio: NonNullable<AreaCellsProps["own"]["radio"]> & { isLteFull: boolean }): ReactNode {
  const { environment, blend, siteDistanceM, sectorCapacityMbps, coverage, limit, isUnservable, isTooDense } = radio;
  const below = (text: string): ReactNode => <div className="text-xs whitespace-nowrap text-muted">{text}</div>;
  return (
    <>
      <td className="leading-none" title={blend && describeBlend(environment, blend)}>
        {formatDistance(siteDistanceM)}
        {below(isTooDense ? "too dense" : `${blend ? "part " : ""}${environmentName(environment)}`)}
      </td>
      <td className="leading-none">
        {formatMbps(sectorCapacityMbps)}
        {below(`${formatShare(coverage)} covered`)}
      </td>
      <td className={`leading-none ${isUnservable ? "text-danger" : ""}`}>
        {isUnservable ? "cannot be served" : limit ? LIMIT_NAMES[limit] : "–"}
        {radio.isLteFull && below(LTE_FILLS)}
      </td>
    </>
  );
}
