import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { formatShare } from "@/lib/narrative/format";
import { protocolStyle } from "@/lib/narrative/protocol-style";

export function ProtocolName({ id }: { id: ProtocolId }): ReactNode {
  return (
    <span className="inline-flex items-center gap-1.5 whitespace-nowrap">
      <span aria-hidden className="size-2.5 shrink-0 rounded-full" style={{ background: protocolStyle(id).colour }} />
      {protocolLabel(id)}
    </span>
  );
}

/** Goes beside any station count or cost that is low only because users are failed. */
export function Failing({ label }: { label?: string }): ReactNode {
  if (!label) return null;
  return (
    <span className="inline-flex items-center gap-1 text-xs font-medium text-danger">
      <TriangleAlert size={12} className="shrink-0" aria-hidden />
      {label}
    </span>
  );
}

export function Unserved({ share }: { share: number }): ReactNode {
  return (
    share > 0 && (
      <span className="whitespace-nowrap">
        <Failing label={`${formatShare(share)} unserved`} />
      </span>
    )
  );
}

export function Badge({ children }: { children: ReactNode }): ReactNode {
  return (
    <span className="rounded bg-ink px-1.5 py-0.5 text-[0.6875rem] font-medium whitespace-nowrap text-card">
      {children}
    </span>
  );
}
