import { useState, type ReactNode } from "react";
import { AreaField } from "@/app/_components/fields/area-field";
import { MarketShareField } from "@/app/_components/fields/market-share-field";
import { NumberField } from "@/app/_components/fields/number-field";
import { Select, SelectField, type Options } from "@/app/_components/fields/select-field";
import { TextField } from "@/app/_components/fields/text-field";
import { Button } from "@/app/_components/ui/button";
import { Fold } from "@/app/_components/ui/card";
import { DELIMITER_NAMES, type ImportChoices } from "@/lib/import/choices";
import { GRID_UNITS } from "@/lib/import/grids/grid-unit";
import type { KindId } from "@/lib/import/kinds/kinds";
import { capitalised } from "@/lib/narrative/format";
import type { ImportPreview } from "@/lib/server/dashboard/import";
import { CounterChoices } from "./counter-choices";

const AS_DETECTED = ["", "As detected"] as const;
const ENCODINGS = [
  "utf-8",
  "utf-16le",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-1257",
  "Shift_JIS",
  "GB18030",
  "Big5",
  "EUC-KR",
];
const GRID = "grid gap-x-8 gap-y-2 sm:grid-cols-2";

/** Every guess, as a control that changes it. */
export interface PreviewProps {
  kind: KindId;
  preview: ImportPreview;
  choices: ImportChoices;
  onChoose(choice: string, value: unknown): void;
}

export function Corrections({ kind, preview, choices, onChoose }: PreviewProps): ReactNode {
  const { table, gridField, sheets, sheet = "" } = preview;
  const [showsAll, setShowsAll] = useState(false);
  const fields = table?.fields.filter(
    ({ key, header, isRare }) => showsAll || header || (!isRare && !(table.isLayer && /itude$/.test(key))),
  );
  const same = (texts: readonly string[]): Options<string> => texts.map((text) => [text, text]);
  const choose = (choice: string) => (value: string) => onChoose(choice, value || undefined);
  const mentions = (flag: string): boolean => preview.notes.some((note) => note.includes(flag));
  return (
    <>
      <div className={`${GRID} empty:hidden`}>
        {sheets.length > 1 && (
          <SelectField
            label={table?.isLayer ? "Layer" : "Sheet"}
            value={sheet}
            options={same(sheets)}
            onChange={choose("sheet")}
          />
        )}
        {kind === "link" && (
          <AreaField value={choices.area ?? ""} placeholder="The whole scenario" onChange={choose("area")} />
        )}
        {kind === "forecast" && (
          <TextField
            label="First year of the plan"
            value={String(choices.startYear ?? "")}
            placeholder="As noted"
            onChange={choose("startYear")}
          />
        )}
        {kind === "counters" && <CounterChoices preview={preview} choices={choices} onChoose={onChoose} />}
        {kind === "hourly" && (choices.repeatedRows || mentions("--repeated-rows")) && (
          <SelectField
            label="Rows of the same cell and time"
            value={choices.repeatedRows ?? ""}
            options={[AS_DETECTED, ["add", "Add them up"], ["first", "Keep the first"], ["last", "Keep the last"]]}
            onChange={choose("repeatedRows")}
          />
        )}
        {kind === "sites" && (
          <>
            <NumberField
              input={{ label: "Rows for one station", unit: "", isOptional: true }}
              placeholder="As listed"
              bounds={{ minimum: 1, maximum: 100 }}
              value={choices.cellsPerSite && Number(choices.cellsPerSite)}
              onChange={(cells) => onChoose("cellsPerSite", cells)}
            />
            <NumberField
              input={{ label: "Furthest from an area", unit: "km", isOptional: true }}
              placeholder="100"
              bounds={{ minimum: 0.001 }}
              value={choices.maxDistanceKm && Number(choices.maxDistanceKm)}
              onChange={(km) => onChoose("maxDistanceKm", km)}
            />
          </>
        )}
        {kind === "areas" && (choices.parentRows || mentions("--parent-rows")) && (
          <SelectField
            label="Rows that sum others"
            value={choices.parentRows ?? ""}
            options={[
              AS_DETECTED,
              ["drop", "Leave them out"],
              ["prefer", "Keep those that their parts exceed"],
              ["keep", "Keep every row"],
            ]}
            onChange={choose("parentRows")}
          />
        )}
        {table?.fields.some(({ key, header }) => key === "position" && header) && (
          <SelectField
            label="Two bare numbers are"
            value={String(choices.longitudeFirst ?? "")}
            options={[AS_DETECTED, ["false", "Latitude, longitude"], ["true", "Longitude, latitude"]]}
            onChange={(order) => onChoose("longitudeFirst", order ? order === "true" : undefined)}
          />
        )}
        {gridField && (
          <SelectField
            label="The values are"
            value={choices.unit?.[gridField] ?? ""}
            options={[AS_DETECTED, ...Object.entries(GRID_UNITS[gridField])]}
            onChange={(unit) => onChoose("unit", unit ? { [gridField]: unit } : undefined)}
          />
        )}
        {(table?.fields.some(({ key, header }) => key === "population" && header) ||
          (kind === "people" && mentions("--market-share"))) && (
          <MarketShareField value={choices.marketShare ?? 1} onChange={(share) => onChoose("marketShare", share)} />
        )}
      </div>
      {table && (
        <div className={GRID}>
          {fields!.map(({ key, label, header, unit, units }) => (
            <div key={key} className="flex items-center gap-2">
              <span className="w-28 shrink-0 font-medium">{label}</span>
              <Select
                label={`Column for ${label}`}
                className={`flex-1 ${header ? "" : "text-muted!"}`}
                value={header ?? "none"}
                options={[["none", "None"], ...same(table.headers)]}
                onChange={choose(`column.${key}`)}
              />
              {unit && (
                <Select
                  label={`Unit of ${label}`}
                  className="w-26"
                  value={unit}
                  options={same(units)}
                  onChange={choose(`unit.${key}`)}
                />
              )}
            </div>
          ))}
          {fields!.length < table.fields.length && (
            <Button look="quiet" className="justify-self-start" onClick={() => setShowsAll(true)}>
              More columns
            </Button>
          )}
        </div>
      )}
      {kind !== "link" && kind !== "terrain" && !gridField && (
        <Fold title="How the file is written" summary="Header row, delimiter, decimal mark, encoding">
          <div className={GRID}>
            <NumberField
              input={{ label: "Header row (0 for none)", unit: "", isWhole: true }}
              bounds={{ minimum: 0 }}
              value={choices.headerRow ?? table?.headerRow}
              onChange={(row) => onChoose("headerRow", row)}
            />
            <SelectField
              label="Delimiter"
              value={choices.delimiter ?? ""}
              options={[AS_DETECTED, ...Object.keys(DELIMITER_NAMES).map((name) => [name, capitalised(name)] as const)]}
              onChange={choose("delimiter")}
            />
            <SelectField
              label="Decimal mark"
              value={choices.decimal ?? ""}
              options={[AS_DETECTED, ["point", "Point: 1.5"], ["comma", "Comma: 1,5"]]}
              onChange={choose("decimal")}
            />
            <SelectField
              label="Encoding"
              value={choices.encoding ?? ""}
              options={[AS_DETECTED, ...same(ENCODINGS)]}
              onChange={choose("encoding")}
            />
          </div>
        </Fold>
      )}
    </>
  );
}
