import { purchases, type MapFigures, type PlaceFigures } from "@/lib/analysis/map/figures";
import { formatCount } from "@/lib/common/text";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { describePurchases } from "./budget/steps";
import { pluralise } from "./format";

export const MAP_MEASURES = { need: "What is bought", utilisation: "Utilisation", fills: "Year of filling" };

export type MapMeasure = keyof typeof MAP_MEASURES;

export interface MapKey {
  label: string;
  colour: string;
}

/** A place without a colour is only outlined. */
export type PlaceColours = Record<"areas" | "sites", readonly (string | undefined)[]>;

/** A colour for each area and site, and what the colours mean. */
export interface MapColours {
  areas: string[];
  sites: string[];
  legend: MapKey[];
}

export const NEUTRAL = "#a6adb6";
const UNMEASURED = { label: "No counters", colour: "#f0dfb8" };
const UNSERVED = { label: "Demand unserved", colour: "#d7301f" };

/** It darkens evenly, so that it reads without colour vision too. */
const RAMP = ["#bfe3b0", "#5fbcc0", "#2f83bd", "#5f45c9"];

interface Classes {
  /** What stays neutral. */
  none: string;
  /** Each holds the values from its own up to the next's. */
  classes: (MapKey & { from: number })[];
}

/** `mostBought` is the most that any one place buys by the end, so that the colours hold still as the years pass. */
export function colourMap(figures: MapFigures, measure: MapMeasure, budget: Budget, mostBought: number): MapColours {
  const { none, classes } = {
    need: () => purchaseClasses(mostBought),
    utilisation: utilisationClasses,
    fills: () => yearClasses(budget, figures.year),
  }[measure]();
  const [areas, sites] = [figures.areas, figures.sites].map((places) =>
    ({ need: purchases(places), utilisation: places.utilisation, fills: places.fillYear })[measure].map(
      (value) => (value !== null && classes.findLast(({ from }) => value >= from)?.colour) || NEUTRAL,
    ),
  );
  for (const area of figures.areas.unserved) areas[area] = UNSERVED.colour;
  // Nothing is known of such a site, which must not look like one that is safe.
  const unmeasured = [...sites.keys()].filter((site) => figures.sites.fillYear[site] === null);
  for (const site of unmeasured) sites[site] = UNMEASURED.colour;
  const legend = [
    { label: none, colour: NEUTRAL },
    ...classes.map(({ label, colour }) => ({ label, colour })),
    ...(figures.areas.unserved.length > 0 ? [UNSERVED] : []),
    ...(unmeasured.length > 0 ? [UNMEASURED] : []),
  ];
  return { areas, sites, legend };
}

function purchaseClasses(most: number): Classes {
  const starts = RAMP.map((_, step) => Number(Math.round((most + 1) ** (step / RAMP.length)).toPrecision(1)));
  const firsts = [...new Set(starts)].filter((from) => from <= most);
  return {
    none: "Nothing",
    classes: firsts.map((from, step) => ({
      from,
      label: span(formatCount(from), formatCount((firsts[step + 1] ?? most + 1) - 1)),
      colour: RAMP[RAMP.length - firsts.length + step],
    })),
  };
}

function utilisationClasses(): Classes {
  const labels = ["Under 40 %", "40 to 60 %", "60 to 80 %", "80 % or more"];
  return {
    none: "Not known",
    classes: [0, 0.4, 0.6, 0.8].map((from, step) => ({ from, label: labels[step], colour: RAMP[step] })),
  };
}

/** The soonest are the darkest. */
function yearClasses(budget: Budget, year: number): Classes {
  const firsts = [0, 1, 3, 6].filter((from) => from < budget.years);
  return {
    none: `Not by ${yearLabel(budget, year)}`,
    classes: firsts.map((from, step) => ({
      from,
      label:
        from === 0
          ? `By ${yearLabel(budget, 0)}`
          : span(yearLabel(budget, from), yearLabel(budget, (firsts[step + 1] ?? budget.years) - 1)),
      colour: RAMP[RAMP.length - 1 - step],
    })),
  };
}

function span(first: string, last: string): string {
  return first === last ? first : `${first} to ${last}`;
}

/** One place's figures, as a sentence without its name. */
export function describePlace(places: PlaceFigures, place: number, budget: Budget, year: number): string {
  const [built, upgraded, utilisation, fills] = [
    places.built,
    places.upgraded,
    places.utilisation,
    places.fillYear,
  ].map((column) => column[place] ?? null);
  if (fills === null) return "It has no counters.";
  const when = yearLabel(budget, year);
  const filling =
    fills < 0 ? `It does not fill by ${when}.` : `It fills ${fills === 0 ? "by" : "in"} ${yearLabel(budget, fills)}.`;
  if (built === null) return `${filling} It is in no area, and so not in the plan.`;
  const bought = describePurchases(built, upgraded!) ?? "nothing new";
  const short = places.stationsShort[place];
  const { stationLeadYears = 0 } = budget;
  const lack = !short
    ? ""
    : year < stationLeadYears
      ? ` It is ${pluralise(short, "station")} short, and no mast can arrive before ${yearLabel(budget, stationLeadYears)}.`
      : ` The capital limit leaves it ${pluralise(short, "station")} short.`;
  const ordered = describePurchases(places.mastsOnOrder[place]!, places.upgradesOnOrder[place]!);
  return `${filling} By ${when} it gets ${bought}${utilisation === null ? "" : `, and is ${Math.round(100 * utilisation)} % utilised`}.${lack}${ordered ? ` It has ${ordered} on order.` : ""}`;
}
