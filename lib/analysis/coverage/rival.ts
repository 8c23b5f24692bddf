import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import type { Settings } from "@/lib/scenario/settings";

/** The protocols whose gain over today's a map can show, with those that a provider could move to first. */
export function rivalsOf(settings: Settings): ProtocolId[] {
  const others = settings.protocols.filter((id) => id !== baselineProtocolId(settings));
  return others.toSorted((first, second) => +isAChoice(settings, second) - +isAChoice(settings, first));
}
