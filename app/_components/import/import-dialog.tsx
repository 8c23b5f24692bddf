import { useMutation, useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { edit, useDraft } from "@/app/_client/editor";
import { callServer } from "@/app/_client/server";
import { useLastAnswer } from "@/app/_client/use-view";
import { Button } from "@/app/_components/ui/button";
import { Dialog } from "@/app/_components/ui/dialog";
import { Failed, Loaded } from "@/app/_components/ui/states";
import type { ImportChoices } from "@/lib/import/choices";
import { GUIDES, takesGrids } from "@/lib/import/guides";
import type { KindId } from "@/lib/import/kinds/kinds";
import { pluralise } from "@/lib/narrative/format";
import { withValue } from "@/lib/scenario/inputs/values";
import { FileChooser } from "./file-chooser";
import { Preview } from "./preview";

interface ImportDialogProps {
  firstKind: KindId;
  firstChoices?: ImportChoices;
  onClose(): void;
}

/** Choose a file, check how it was read, and apply it as one step that can be undone. */
export function ImportDialog({ firstKind, firstChoices = {}, onClose }: ImportDialogProps): ReactNode {
  const [kind, setKind] = useState(firstKind);
  const [files, setFiles] = useState<File[]>();
  if (files)
    return (
      <Review
        kind={kind}
        files={files}
        firstChoices={firstChoices}
        onBack={() => setFiles(undefined)}
        onClose={onClose}
      />
    );
  return (
    <Dialog
      isWide
      title="Import a file"
      description="A table, a workbook, a map or a grid, as it was published. Nothing changes until you have seen how it was read."
      onClose={onClose}
    >
      <FileChooser kind={kind} onKind={setKind} onFiles={setFiles} />
    </Dialog>
  );
}

interface ReviewProps {
  kind: KindId;
  files: File[];
  firstChoices: ImportChoices;
  onBack(): void;
  onClose(): void;
}

function Review({ kind, files, firstChoices, onBack, onClose }: ReviewProps): ReactNode {
  const draft = useDraft();
  const [choices, setChoices] = useState<ImportChoices>({ marketShare: draft.settings.marketShare, ...firstChoices });
  const input = { draft, kind, choices, file: new Blob(files), parts: files.map(({ name, size }) => ({ name, size })) };
  const call = kind === "counters" ? "importCounters" : takesGrids(kind) ? "importGrids" : "importFile";
  const query = useQuery({
    queryKey: ["import", choices],
    queryFn: ({ signal }) => callServer(call, { ...input, isAccepted: false }, signal),
    gcTime: 0,
  });
  const preview = useLastAnswer(query);
  const applying = useMutation({
    mutationFn: () => callServer(call, { ...input, isAccepted: true }),
    onSuccess(result) {
      if (result.draft) edit(result.draft);
      onClose();
    },
  });
  const { data } = preview;
  const isReady = data?.summary !== undefined && data.questions.length === 0 && !preview.isStale && !preview.error;
  const leftOut = data?.questions.length === 0 ? data.badRows.length + data.unmatchedRows.length : 0;
  // Columns, units and filters belong to one sheet and header, so they start afresh with another.
  const choose = (choice: string, value: unknown): void =>
    setChoices((now) =>
      withValue(
        ["sheet", "headerRow", "delimiter"].includes(choice)
          ? { ...now, column: undefined, unit: undefined, where: undefined }
          : now,
        choice,
        value,
      ),
    );
  const actions = (
    <>
      <Button onClick={onBack}>Choose another file</Button>
      <Button look="primary" disabled={!isReady || applying.isPending} onClick={() => applying.mutate()}>
        {applying.isPending ? "Applying…" : leftOut > 0 ? `Apply without ${pluralise(leftOut, "row")}` : "Apply"}
      </Button>
    </>
  );
  return (
    <Dialog
      isWide
      title={`${GUIDES[kind].title}: ${files.length > 1 ? pluralise(files.length, "file") : files[0].name}`}
      description="Check how it was read. Applying is one step, and Undo takes it back."
      actions={actions}
      onClose={onClose}
    >
      <Failed error={applying.error} />
      <Loaded view={preview}>
        {(result) => <Preview kind={kind} preview={result} choices={choices} onChoose={choose} />}
      </Loaded>
    </Dialog>
  );
}
