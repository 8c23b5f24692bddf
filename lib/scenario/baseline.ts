import type { ProtocolShare } from "@/lib/models/capacity/service";
import { isYardstick, modelsOfSameProtocol, PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";

/** What a scenario says about its protocols. */
interface Compared {
  protocols: ProtocolId[];
  baselineProtocol?: ProtocolId;
  adoption?: Partial<Record<ProtocolId, number>>;
}

/** The protocol that runs today: savings are measured against it, and traffic that cannot move stays on it. */
export function baselineProtocolId({ baselineProtocol, protocols }: Compared): ProtocolId {
  if (baselineProtocol) return baselineProtocol;
  return (
    protocols.find((id) => PROTOCOLS[id].isAssumedToday) ?? protocols.find((id) => !isYardstick(id)) ?? protocols[0]
  );
}

/** Whether a provider could move to it. Of several models of one protocol only one counts: today's, or else the original. */
export function isAChoice(settings: Compared, id: ProtocolId): boolean {
  if (isYardstick(id)) return false;
  const models = modelsOfSameProtocol(id);
  const today = baselineProtocolId(settings);
  if (models.includes(today)) return id === today;
  return id === (models.find((model) => settings.protocols.includes(model)) ?? models.at(-1));
}

export function adoptedShare(settings: Compared, id: ProtocolId): number {
  return id === baselineProtocolId(settings) ? 1 : (settings.adoption?.[id] ?? 1);
}

export function protocolShares(settings: Compared, id: ProtocolId): ProtocolShare[] {
  const share = adoptedShare(settings, id);
  const shares = [
    { protocol: PROTOCOLS[id], share },
    { protocol: PROTOCOLS[baselineProtocolId(settings)], share: 1 - share },
  ];
  return shares.filter(({ share }) => share > 0);
}

/** The scenario's protocol that sends spare packets, if it compares one. */
export function codedProtocol({ protocols }: Compared): ProtocolId | undefined {
  return protocols.find((id) => PROTOCOLS[id].coding);
}
