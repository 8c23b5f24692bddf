import { emptyFigures, mapFigures, type MapFigures, type PlaceFigures } from "@/lib/analysis/map/figures";
import { mapAreas, mapSites, type Geography, type MapArea } from "@/lib/analysis/map/geography";
import { capitalised, formatCount, shorten } from "@/lib/common/text";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatMoney, pluralise, someOf } from "@/lib/narrative/format";
import { purchasesOver } from "@/lib/narrative/story";
import type { Grid } from "@/lib/report/description";
import { costsOf, reportSubject, type Findings } from "@/lib/report/findings";
import { programmeMap } from "@/lib/report/map/programme-map";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { yearLabel } from "@/lib/scenario/inputs/budget";
import { ifUpgrades, type SlideContent, type SlideDefinition } from "./slide";

const PLACES_LISTED = 7;

const NO_SITES: MapFigures["sites"] = { ...emptyFigures(0), fullestSector: [] };

/** A site that has figures of its own, or an area that has no such site. */
interface Place extends Pick<MapArea, "name" | "point"> {
  built: number;
  upgraded: number;
  price: number;
}

export const whereSlide: SlideDefinition = { topic: "Where", build };

function build(findings: Findings): SlideContent | undefined {
  const { scenario, includesSites } = findings;
  const { budget } = scenario;
  const [subject, today] = [reportSubject(findings), baselineProtocolId(scenario)];
  // Where a change of protocol buys nothing, the map shows what it spares.
  const { shortfall, late } = costsOf(findings, subject);
  const isShort = shortfall !== undefined || late !== undefined;
  const isSpared =
    !isShort &&
    !purchasesOver(costsOf(findings, subject).years) &&
    purchasesOver(costsOf(findings, today).years) !== undefined;
  const shown = isSpared ? today : subject;
  const allFigures = mapFigures(scenario, budget, shown, budget.years - 1);
  const figures = includesSites ? allFigures : { ...allFigures, sites: NO_SITES };
  const sites = includesSites ? mapSites(scenario) : [];
  const geography = { areas: mapAreas(scenario), sites, boundaries: scenario.boundaries ?? [] };
  const { areas, measured } = findings.plan.sizings[0].network;
  const isBySites = areas.map(({ isOnGround }, area) => includesSites && (isOnGround || Boolean(measured?.[area])));
  const places = placesOf(geography, figures, isBySites);
  if (places.length < 2) return undefined;
  const busy = places
    .filter(({ built, upgraded }) => built + upgraded > 0)
    .sort((first, second) => second.price - first.price);
  const listed = busy.slice(0, PLACES_LISTED);
  const noun = measured?.every(Boolean)
    ? "site"
    : scenario.ground && isBySites.every(Boolean)
      ? "site"
      : isBySites.some(Boolean)
        ? "place"
        : "area";
  const lastYear = yearLabel(budget, budget.years - 1);
  const count = someOf(busy.length, places.length, noun);
  const headline =
    busy.length === 0
      ? `None of the ${pluralise(places.length, noun)} ${isShort ? "gets" : "needs"} anything new by ${lastYear}.`
      : isSpared
        ? `${protocolLabel(subject)} spares the work that ${protocolLabel(today)} would need in ${count}.`
        : `The work is in ${count}, ${busy[1]?.price === busy[0].price ? `at up to ${formatMoney(busy[0].price, budget.currency)} each` : `and ${shorten(busy[0].name, 40)} takes the most`}.`;
  const picture = programmeMap(findings, geography, figures, listed);
  const unplaced = busy.filter(({ point }) => !point).length;
  const text = [
    busy.length > 0 &&
      `What ${protocolLabel(shown)} ${isSpared ? "would buy" : "buys"} by ${lastYear}${budget.capitalLimitPerYear === undefined ? "" : ", within the capital limit"}.`,
    noun === "place" &&
      (scenario.ground
        ? "A place is a site, or an area that is not planned site by site."
        : "A place is a measured site, or an area that has none."),
    scenario.ground && busy.some(({ built }) => built > 0) && "New masts are not yet placed.",
    picture && unplaced > 0 && `The map lacks ${formatCount(unplaced)} of them, for want of a position.`,
    busy.length > listed.length && `The table has the dearest ${listed.length}.`,
  ]
    .filter(Boolean)
    .join(" ");
  const table = listed.length > 0 ? placesTable(findings, noun, listed) : undefined;
  if (picture) return { headline, text, body: picture, aside: table };
  return table && { headline, text, body: table };
}

/** An area that `isBySites` gives way to its sites. */
function placesOf({ areas, sites }: Geography, figures: MapFigures, isBySites: readonly boolean[]): Place[] {
  const of = (
    named: readonly Pick<MapArea, "name" | "point">[],
    { built, upgraded, price }: PlaceFigures,
    isLeftOut?: readonly boolean[],
  ): Place[] =>
    built.flatMap((count, place) =>
      count === null || isLeftOut?.[place]
        ? []
        : [
            {
              name: named[place].name,
              point: named[place].point,
              built: count,
              upgraded: upgraded[place]!,
              price: price[place]!,
            },
          ],
    );
  return [...of(areas, figures.areas, isBySites), ...of(sites, figures.sites)];
}

function placesTable({ scenario }: Findings, noun: string, places: readonly Place[]): Grid {
  return {
    kind: "table",
    header: [capitalised(noun), "Masts", ...ifUpgrades(scenario, "Upgrades"), "Price"],
    widths: [1.7, 0.7, ...ifUpgrades(scenario, 1), 0.9],
    rows: places.map(({ name, built, upgraded, price }) => [
      shorten(name, 24),
      formatCount(built),
      ...ifUpgrades(scenario, formatCount(upgraded)),
      formatMoney(price, scenario.budget.currency),
    ]),
  };
}
