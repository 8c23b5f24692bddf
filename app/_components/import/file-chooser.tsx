import { useState, type ReactNode } from "react";
import { useCall } from "@/app/_client/use-view";
import { Button } from "@/app/_components/ui/button";
import { FileButton } from "@/app/_components/ui/file-button";
import { Notice } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { LIMITS } from "@/lib/common/limits";
import { GUIDES, takesGrids } from "@/lib/import/guides";
import type { KindId } from "@/lib/import/kinds/kinds";
import { sumOf } from "@/lib/models/math/statistics";

interface FileChooserProps {
  kind: KindId;
  onKind(kind: KindId): void;
  onFiles(files: File[]): void;
}

export function FileChooser({ kind, onKind, onFiles }: FileChooserProps): ReactNode {
  const [problem, setProblem] = useState<string>();
  const [isOver, setOver] = useState(false);
  const columns = useCall("columnGuide", { kind }).data ?? [];
  const isCounters = kind === "counters";
  const takesSeveral = isCounters || takesGrids(kind);
  const take = (...chosen: File[]): void => {
    const files = takesSeveral ? chosen : chosen.slice(0, 1);
    const limit = isCounters ? LIMITS.counterUploadBytes : takesGrids(kind) ? LIMITS.gridUploadBytes : LIMITS.bytes;
    if (sumOf(files, ({ size }) => size) > limit)
      setProblem(
        `${files.length > 1 ? "Together, the files are" : `${files[0].name} is`} larger than the limit of ${limit / 1e6} MB.`,
      );
    else if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <div role="group" aria-label="Kind of file" className="flex flex-wrap gap-1">
        {(Object.keys(GUIDES) as KindId[]).map((id) => (
          <Button key={id} look="quiet" aria-pressed={id === kind} onClick={() => onKind(id)}>
            {GUIDES[id].title}
          </Button>
        ))}
      </div>
      <p>
        {GUIDES[kind].gives}{" "}
        <a className="link" href={`/examples/${GUIDES[kind].example}`} download>
          Download an example
        </a>
        .
      </p>
      {problem && <Notice tone="danger">{problem}</Notice>}
      <div
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          take(...event.dataTransfer.files);
        }}
        className={`flex flex-wrap items-center justify-center gap-3 rounded-lg border border-dashed border-edge p-8 ${isOver ? "bg-sunken" : ""}`}
      >
        <span className="text-muted">Drop a file here, or</span>
        <FileButton look="primary" label="Choose a file" takesSeveral={takesSeveral} onFile={take} />
        <textarea
          aria-label="Paste cells or text"
          placeholder="or paste cells here"
          rows={1}
          value=""
          onChange={({ target }) => target.value.length > 1 && take(new File([target.value], "pasted cells"))}
          className="control w-44 resize-none py-1"
        />
      </div>
      {columns.length > 0 && (
        <Table
          label="Column guide"
          textColumns={[1, 2]}
          header={["Column", "What it holds", "Headers such as"]}
          rows={columns.map(({ label, help, names }) => [
            label,
            help,
            <span key="names" className="text-muted">
              {names.join(", ")}
            </span>,
          ])}
        />
      )}
    </>
  );
}
