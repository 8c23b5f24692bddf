import { leastBy } from "@/lib/models/math/statistics";
import { PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import type { Settings } from "@/lib/scenario/settings";

/** The three ways in which demand is failed. They never overlap, so they can be added up. */
export interface FailedShares {
  /** Carried, but beyond what the planner's utilisation, speed or chance of overload allows. */
  overLimitShare: number;
  /** Not carried at all: the stations are full to the brim, or the link is too slow. */
  unservedShare: number;
  /** Without a signal, for lack of the stations that cover its area. */
  notCoveredShare: number;
}

export function totalFailed({ overLimitShare, unservedShare, notCoveredShare }: FailedShares): number {
  return Math.min(1, overLimitShare + unservedShare + notCoveredShare);
}

/** What a limit on capital leaves undone, in its worst year. */
export interface Shortfall extends FailedShares {
  year: number;
  stationsShort: number;
  /** Whether all the years' capital together pays for adopting the protocol. */
  isAdoptionAffordable: boolean;
  /** Whether a bound proves that no programme does the job. If not, this is only the best that was found. */
  isProven: boolean;
}

/** What is failed because masts cannot arrive in time, whatever the capital. The figures are those of its worst year. */
export interface Lateness extends FailedShares {
  year: number;
  stationsShort: number;
  /** The last year in which anything is late. */
  lastYear: number;
}

/** How well users are served. */
export interface Quality {
  unservedShare: number;
  meetsDownloadTime: boolean;
  shortfall?: Shortfall;
  late?: Lateness;
  /** Set if some demand on the ground has no signal from any site. No purchase mends that, so it disqualifies nothing. */
  noSignalShare?: number;
}

export interface Candidate extends Quality {
  id: ProtocolId;
}

export function qualityOf({ unservedShare, meetsDownloadTime, shortfall, late, noSignalShare }: Quality): Quality {
  return { unservedShare, meetsDownloadTime, shortfall, late, ...(noSignalShare && { noSignalShare }) };
}

/** Shares this near are printed alike. */
export const AS_GOOD = 5e-4;

/** The share of demand that is failed because masts cannot arrive in time, at worst. */
export function lateShare({ late }: Pick<Quality, "late">): number {
  return late ? totalFailed(late) : 0;
}

/** Whether the first fails more demand than the second while they wait for masts. */
export function isLater(first: Pick<Quality, "late">, second: Pick<Quality, "late">): boolean {
  return lateShare(first) > lateShare(second) + AS_GOOD;
}

/** The share of demand that is failed in any way but lateness, at worst. */
export function failedShare({ unservedShare, shortfall }: Omit<Quality, "meetsDownloadTime">): number {
  return Math.max(unservedShare, shortfall ? totalFailed(shortfall) : 0);
}

/** Whether the first leaves more demand without a signal than the second. */
export function coversLess(first: Pick<Quality, "noSignalShare">, second: Pick<Quality, "noSignalShare">): boolean {
  return (first.noSignalShare ?? 0) > (second.noSignalShare ?? 0) + AS_GOOD;
}

/** `failedShare`, with the demand that has no signal. A shortfall has that in it already. */
export function missedShare(quality: Omit<Quality, "meetsDownloadTime">): number {
  return Math.max(failedShare(quality), quality.unservedShare + (quality.noSignalShare ?? 0));
}

/** Overload must never look like a saving: it keeps stations down only by leaving traffic undelivered. */
export function isAcceptable({ unservedShare, meetsDownloadTime, shortfall }: Quality): boolean {
  return unservedShare === 0 && meetsDownloadTime && !shortfall;
}

/**
 * The acceptable protocol that scores least. A tie goes to the baseline, since a change must earn its place, and then
 * to a proven protocol.
 */
export function recommend<Option extends Candidate>(
  settings: Settings,
  options: readonly Option[],
  scoreOf: (option: Option) => number,
): Option | undefined {
  return leastBy(acceptableInOrder(settings, options), scoreOf);
}

/** In the order in which they win a tie. Nobody can help being late, but a change must not make that worse. */
export function acceptableInOrder<Option extends Candidate>(settings: Settings, options: readonly Option[]): Option[] {
  const baseline = baselineProtocolId(settings);
  const rank = ({ id }: Option): number => (id === baseline ? 0 : PROTOCOLS[id].unproven ? 2 : 1);
  const today = options.find((option) => option.id === baseline && isAcceptable(option));
  return options
    .filter((option) => isAChoice(settings, option.id) && isAcceptable(option) && !(today && isLater(option, today)))
    .sort((first, second) => rank(first) - rank(second));
}

/** The acceptable protocol that scores least, if it beats the recommended one and is passed over for being later. */
export function passedOver<Option extends Candidate>(
  settings: Settings,
  options: readonly Option[],
  scoreOf: (option: Option) => number,
): Option | undefined {
  const best = recommend(settings, options, scoreOf);
  const least = leastBy(
    options.filter((option) => isAChoice(settings, option.id) && isAcceptable(option)),
    scoreOf,
  );
  return best && least && scoreOf(least) < scoreOf(best) ? least : undefined;
}

/**
 * Whether the first fails more demand than the second, covers less, or misses a download time or a capital limit that it meets.
 * Lateness passes, so it is left to `isLater`.
 */
export function isWorseService(first: Quality, second: Quality): boolean {
  return (
    failedShare(first) > failedShare(second) + 1e-9 ||
    coversLess(first, second) ||
    (second.meetsDownloadTime && !first.meetsDownloadTime) ||
    (isAcceptable(second) && first.shortfall !== undefined)
  );
}
