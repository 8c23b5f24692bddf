import { bbr } from "./bbr";
import { cubic } from "./cubic";
import { ideal } from "./ideal";
import { padhye } from "./padhye";
import type { Protocol } from "./protocol";
import { tcp } from "./tcp";
import { tcpNc } from "./tcp-nc";

/** A protocol listed here appears in the schema, the form, the charts and the reports. */
export const PROTOCOLS = {
  ideal,
  tcp,
  "tcp-nc": tcpNc,
  padhye,
  cubic,
  bbr,
} satisfies Record<string, Protocol>;

export type ProtocolId = keyof typeof PROTOCOLS;

export const PROTOCOL_IDS = Object.keys(PROTOCOLS) as [ProtocolId, ...ProtocolId[]];

export function protocolLabel(id: ProtocolId): string {
  return PROTOCOLS[id].label;
}

export function isYardstick(id: ProtocolId): boolean {
  return PROTOCOLS[id].isYardstick === true;
}

/** The first protocol with a trait, whether or not a scenario lists it. */
export function findProtocol(hasTrait: (protocol: Protocol) => unknown): ProtocolId | undefined {
  return PROTOCOL_IDS.find((id) => hasTrait(PROTOCOLS[id]));
}

export const UNCODED_RIVAL_ID = findProtocol(({ isUncodedRival }) => isUncodedRival)!;

/** All the models of the protocol that this one models: the original first, and then the second opinions on it. */
export function modelsOfSameProtocol(id: ProtocolId): ProtocolId[] {
  const original = PROTOCOLS[id].secondOpinionOn ?? PROTOCOLS[id];
  return [
    findProtocol((protocol) => protocol === original)!,
    ...PROTOCOL_IDS.filter((each) => PROTOCOLS[each].secondOpinionOn === original),
  ];
}
