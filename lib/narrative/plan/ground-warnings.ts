import type { GroundDoubts } from "@/lib/analysis/plan/ground-doubts";
import { formatShare, pluralise } from "@/lib/narrative/format";

const GROUND_LIMITS =
  "The ground finds search areas, and is not radio design. On public drive tests its path loss was off by 13 to 31 dB, and by 8 to 11 dB once tuned; its loss over hills is unchecked.";

const NOTHING_ON_GROUND =
  "No area is planned on the ground, since none has both a known place and sites with positions to serve it.";

const inAreas = (count: number): string => `In ${pluralise(count, "area")}`;

/** Undefined if everyone has a signal. */
export function describeNoSignal({ noSignalShare, areasOff }: GroundDoubts): string | undefined {
  if (noSignalShare === 0) return undefined;
  return `${areasOff > 0 ? "On the ground, the" : "The"} sites leave ${formatShare(noSignalShare)} of users without a signal. Nothing that the plan buys mends that.`;
}

export function groundWarnings(doubts: GroundDoubts): string[] {
  const { areasOn, areasOff, isFlat, evenAreas, idleStations, tooSlowSites } = doubts;
  if (areasOn === 0) return [NOTHING_ON_GROUND];
  return [
    tooSlowSites > 0 &&
      `At ${pluralise(tooSlowSites, "modelled site")}, a sector is slower than the target speed even when empty. More stations would not mend that, and none are planned for it.`,
    idleStations > 0 &&
      `${pluralise(idleStations, "existing station")} ${idleStations === 1 ? "has no position, so it is run but carries" : "have no position, so they are run but carry"} nothing.`,
    areasOff > 0 &&
      `${inAreas(areasOff)}, like stations are planned on a flat, regular grid, for want of a known place or of sites with positions.`,
    isFlat && "There is no terrain, so the ground is taken to be flat.",
    evenAreas > 0 && `${inAreas(evenAreas)}, users are spread evenly, since no imported people say where they are.`,
    describeOutside(doubts),
    GROUND_LIMITS,
  ].filter((text) => text !== false);
}

function describeOutside({ sitesOutsideTerrain: sites, shareOutsideTerrain: share }: GroundDoubts): string | false {
  const parts = [sites > 0 && pluralise(sites, "site"), share > 0 && `${formatShare(share)} of users`].filter(Boolean);
  return (
    parts.length > 0 && `The terrain misses ${parts.join(" and ")}. Past its edge, the ground keeps the edge's height.`
  );
}
