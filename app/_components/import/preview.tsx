import type { ReactNode } from "react";
import { downloadCsv } from "@/app/_client/download";
import { TextField } from "@/app/_components/fields/text-field";
import { Button } from "@/app/_components/ui/button";
import { Notice, Notices } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { describeAccount } from "@/lib/import/account";
import type { RowRemark } from "@/lib/import/findings";
import { formatCount, pluralise, shorten } from "@/lib/narrative/format";
import { Corrections, type PreviewProps } from "./corrections";
import { RowFilter } from "./row-filter";

const ROWS_SHOWN = 200;

/** Messages end by naming the flag that changes them. Here the controls do that. */
function withoutFlag(text: string): string {
  return text.replace(/ \(--[^)]*\)/g, "");
}

export function Preview(props: PreviewProps): ReactNode {
  const { kind, preview, choices, onChoose } = props;
  const answer = (choice: string, value: string): void =>
    onChoose(choice, choice === "where" ? [...(choices.where ?? []), value] : value);
  const { table, questions, unmatchedCells = [] } = preview;
  const account = questions.length === 0 && preview.summary && describeAccount(preview, kind);
  return (
    <>
      {questions.map(({ text, choice, options }) => (
        <Notice
          key={choice}
          tone="warning"
          actions={options.map(({ value, label }) => (
            <Button key={value} onClick={() => answer(choice, value)}>
              {label}
            </Button>
          ))}
        >
          {withoutFlag(text)}
        </Notice>
      ))}
      {(choices.projection !== undefined ||
        questions.some(({ choice }) => choice === "projection") ||
        [...preview.notes, preview.problem].some((text) => text?.includes("--projection"))) && (
        <TextField
          label="Projection"
          placeholder="EPSG:27700, UTM 16N or a PROJ string"
          help="Such as EPSG:27700 for the British grid, EPSG:2154 for France or EPSG:25832 for Germany."
          value={choices.projection ?? ""}
          onChange={(name) => onChoose("projection", name || undefined)}
        />
      )}
      {questions.length === 0 && preview.problem && <Notice tone="danger">{withoutFlag(preview.problem)}</Notice>}
      {questions.length === 0 && preview.summary && (
        <p role="status" className="text-base font-semibold">
          {preview.summary}
        </p>
      )}
      {account && <p>{account}</p>}
      {/* What is said of rows that the answer will filter out or measure anew would only mislead. */}
      {!questions.some(({ choice }) => choice === "where" || choice === "projection") && (
        <>
          <Notices tone="info" texts={preview.notes.map(withoutFlag)} />
          <Remarks what="cannot be read" remarks={preview.badRows} />
          <Remarks what="matched no area" remarks={preview.unmatchedRows} />
          {unmatchedCells.length > 0 && (
            <Notice
              tone="warning"
              actions={
                <Button
                  onClick={() =>
                    downloadCsv(
                      "Cells without a listed site",
                      ["Cell"],
                      unmatchedCells.map((name) => [name]),
                    )
                  }
                >
                  Save the list
                </Button>
              }
            >
              No listed site has {pluralise(unmatchedCells.length, "cell")}, which make sites of their own:{" "}
              {shorten(unmatchedCells.join(", "), 300)}
            </Notice>
          )}
        </>
      )}
      <RowFilter {...props} />
      <Corrections {...props} />
      {table && (
        <Table
          label="The first rows of the file"
          className="text-xs whitespace-nowrap"
          textColumns={table.headers.map((_, column) => column + 1)}
          header={["Row", ...table.headers]}
          rows={table.firstRows.map(({ number, cells }) => [number, ...cells])}
        />
      )}
    </>
  );
}

function Remarks({ what, remarks }: { what: string; remarks: RowRemark[] }): ReactNode {
  if (remarks.length === 0) return null;
  const header = ["Row", "Column", "Reason"];
  const rows = remarks.map(({ row, column, reason }) => [row, column ?? "", reason]);
  return (
    <div className="space-y-2">
      <Notice
        tone="warning"
        actions={<Button onClick={() => downloadCsv(`Rows that ${what}`, header, rows)}>Save the list</Button>}
      >
        {pluralise(remarks.length, "row")} {what}, and will be left out.
        {rows.length > ROWS_SHOWN && ` The first ${formatCount(ROWS_SHOWN)} are shown.`}
      </Notice>
      <Table
        label={`Rows that ${what}`}
        className="max-h-40"
        textColumns={[1, 2]}
        header={header}
        rows={rows.slice(0, ROWS_SHOWN)}
      />
    </div>
  );
}
