import { Upload } from "lucide-react";
import { parseAsStringLiteral } from "nuqs";
import { useState, type ComponentProps, type ReactNode } from "react";
import { useQueryState } from "@/app/_client/use-query-state";
import { Button } from "@/app/_components/ui/button";
import type { ImportChoices } from "@/lib/import/choices";
import { GUIDES } from "@/lib/import/guides";
import type { KindId } from "@/lib/import/kinds/kinds";
import { ImportDialog } from "./import-dialog";

interface ImportButtonProps extends ComponentProps<typeof Button> {
  kind: KindId;
  choices?: ImportChoices;
}

export function ImportButton({ kind, choices, ...button }: ImportButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={Upload} onClick={() => setOpen(true)} {...button} />
      {isOpen && <ImportDialog firstKind={kind} firstChoices={choices} onClose={() => setOpen(false)} />}
    </>
  );
}

/** Opens the dialog for a link that asks for it, as in /areas?import=areas. */
export function ImportFromLink(): ReactNode {
  const [kind, setKind] = useQueryState("import", parseAsStringLiteral(Object.keys(GUIDES) as KindId[]));
  return kind && <ImportDialog firstKind={kind} onClose={() => setKind(null)} />;
}
