import type { ReactNode } from "react";
import { useEditor } from "@/app/_client/editor";
import { Badge, ProtocolName, Unserved } from "@/app/_components/ui/protocol-name";
import { maxOf } from "@/lib/models/math/statistics";
import { isYardstick, protocolLabel } from "@/lib/models/transport/protocols";
import { formatCount, formatDownloadTime, formatMbps, formatShare } from "@/lib/narrative/format";
import { LIMIT_NAMES } from "@/lib/narrative/plan/limits";
import { protocolStyle } from "@/lib/narrative/protocol-style";
import type { OutputOf } from "@/lib/server/dashboard/calls";

export function ProtocolCards({ plan }: { plan: OutputOf<"plan"> }): ReactNode {
  const hasTimeLimit = useEditor(({ draft }) => draft!.settings.sizing.maxDownloadSeconds !== undefined);
  const bestMbps = plan.protocols.find(({ id }) => isYardstick(id))?.userThroughputMbps ?? Infinity;
  const isAboveBest = plan.protocols.some(({ userThroughputMbps = 0 }) => userThroughputMbps > 1.002 * bestMbps);
  const most = maxOf(plan.protocols, ({ stations }) => stations) || 1;
  return (
    <div className="space-y-2">
      <ul className="grid grid-cols-[repeat(auto-fit,minmax(10.5rem,1fr))] gap-3">
        {plan.protocols.map((protocol) => (
          <li key={protocol.id} aria-label={protocolLabel(protocol.id)} className="card space-y-2 p-3.5">
            <div className="flex h-5 items-center justify-between gap-1 font-semibold">
              <ProtocolName id={protocol.id} />
              {plan.verdict.recommended === protocol.id && <Badge>Fewest</Badge>}
              {plan.verdict.faster?.id === protocol.id && <Badge>Faster</Badge>}
            </div>
            <p className="flex flex-wrap items-baseline gap-x-1.5">
              <span className="text-3xl font-semibold tracking-tight">{formatCount(protocol.stations)}</span>
              {protocol.unservedShare > 0 ? (
                <Unserved share={protocol.unservedShare} />
              ) : (
                <span className="text-muted">{protocol.stations === 1 ? "station" : "stations"}</span>
              )}
            </p>
            <div aria-hidden className="h-1.5 rounded-full bg-sunken">
              <div
                className="h-full rounded-full"
                style={{ width: `${(100 * protocol.stations) / most}%`, background: protocolStyle(protocol.id).colour }}
              />
            </div>
            <dl className="space-y-0.5 text-xs">
              {protocol.utilisation !== undefined && (
                <>
                  <Fact name="User speed">{formatMbps(protocol.userThroughputMbps!)}</Fact>
                  <Fact name="Utilisation">{formatShare(protocol.utilisation)}</Fact>
                </>
              )}
              <Fact name="Set by">{protocol.mainLimit ? LIMIT_NAMES[protocol.mainLimit] : "no traffic"}</Fact>
              <Fact name="Goodput">{formatMbps(protocol.goodputMbps)}</Fact>
              <Fact name="Limited by">{protocol.limitedBy}</Fact>
              <Fact name="Overloaded">{formatShare(protocol.overloadProbability)}</Fact>
              <Fact name="Download">{formatDownloadTime(protocol.downloadSeconds)}</Fact>
              {hasTimeLimit && (
                <Fact name="Time limit">
                  {protocol.meetsDownloadTime ? "met" : <span className="text-danger">missed</span>}
                </Fact>
              )}
              {protocol.adoption < 1 && <Fact name="Adopted by">{formatShare(protocol.adoption)}</Fact>}
            </dl>
          </li>
        ))}
      </ul>
      {isAboveBest && (
        <p className="text-xs text-muted">
          A user speed above the best case&apos;s comes from having more stations, which are emptier.
        </p>
      )}
      {plan.areas > 1 && (
        <p className="text-xs text-muted">
          “Set by” is what sets most of the stations. Overload and download time are the worst of any area.
          {plan.typicalLink && ` Goodput and its limit are for ${plan.typicalLink}.`}
        </p>
      )}
    </div>
  );
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex justify-between gap-1 whitespace-nowrap">
      <dt className="truncate text-muted">{name}</dt>
      <dd className="font-medium">{children}</dd>
    </div>
  );
}
