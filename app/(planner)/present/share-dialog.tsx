import { useMutation, useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useEditor } from "@/app/_client/editor";
import { savedRevision } from "@/app/_client/saving";
import { api } from "@/app/_client/server";
import { CheckField } from "@/app/_components/fields/select-field";
import { Button } from "@/app/_components/ui/button";
import { Dialog } from "@/app/_components/ui/dialog";
import { Failed } from "@/app/_components/ui/states";
import { formatMoment } from "@/lib/narrative/format";
import type { Share } from "@/lib/store/shares";

export function ShareDialog({ onClose }: { onClose(): void }): ReactNode {
  const id = useEditor(({ source, revision }) => (revision === undefined ? undefined : source));
  const [includesSites, setIncludesSites] = useState(false);
  const links = useQuery({
    queryKey: ["shares", id],
    queryFn: () => api<{ shares: Share[] }>("GET", `/scenarios/${id}/shares`),
    enabled: id !== undefined,
  });
  const changing = useMutation({
    mutationFn: (change: () => Promise<unknown>) => change(),
    onSuccess: () => links.refetch(),
  });
  const create = async (): Promise<unknown> => {
    const { source, revision } = await savedRevision();
    return api("POST", `/scenarios/${source}/shares?revision=${revision}&includesSites=${includesSites}`);
  };
  const shares = links.data?.shares ?? [];
  return (
    <Dialog
      title="Read-only links"
      description="Anyone who has a link and can reach this server can open it without signing in. Later edits do not change it."
      actions={
        <Button look="primary" disabled={changing.isPending} onClick={() => changing.mutate(create)}>
          Make a link
        </Button>
      }
      onClose={onClose}
    >
      <CheckField isChecked={includesSites} onChange={setIncludesSites}>
        Include sites
      </CheckField>
      <VisitorGets includesSites={includesSites} />
      <Failed error={changing.error ?? links.error} />
      {shares.length === 0 && <p className="text-muted">No links yet.</p>}
      {shares.map(({ token, revision, includesSites: hasSites, createdAt }) => (
        <div key={token} className="space-y-1">
          <p className="text-xs text-muted">
            Revision {revision}, {hasSites ? "with" : "without"} sites, shared {formatMoment(createdAt)}
          </p>
          <div className="flex gap-2">
            <input
              readOnly
              aria-label={`Link to revision ${revision}`}
              value={`${location.origin}/shared/${token}`}
              onFocus={({ target }) => target.select()}
              className="control flex-1"
            />
            <Button onClick={() => changing.mutate(() => api("DELETE", `/shared/${token}`))}>Revoke</Button>
          </div>
        </div>
      ))}
    </Dialog>
  );
}

function VisitorGets({ includesSites }: { includesSites: boolean }): ReactNode {
  return (
    <div className="space-y-1">
      <p>A visitor to a new link gets:</p>
      <ul aria-label="What a visitor gets" className="list-disc space-y-1 pl-5">
        <li>The slides that are not hidden, with your headlines and notes as you wrote them.</li>
        <li>The workbook, with all assumptions, prices, costs and purchases, even if their slides are hidden.</li>
        <li>Every area, with its users, stations, results, position, boundary and your own columns.</li>
        {includesSites && (
          <li className="font-semibold">
            Every site's name, exact position and number of sectors and cells, and the load and purchases of measured
            sites.
          </li>
        )}
      </ul>
      {!includesSites && <p>No site is named, listed or drawn. Sites appear only in counts and totals.</p>}
    </div>
  );
}
