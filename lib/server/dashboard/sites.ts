import { z } from "zod";
import { calibrationOffers } from "@/lib/analysis/sites/calibration";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { InputError } from "@/lib/common/input-error";
import { countWork, expectWork } from "@/lib/common/meter";
import {
  backtestDoubt,
  backtestRows,
  describeLteLayer,
  fillsWhen,
  likelyMonth,
  sitesBasis,
  sitesHeadline,
} from "@/lib/narrative/sites";
import { REPORT_TYPES } from "@/lib/report/description";
import { areasByKey } from "@/lib/scenario/area";
import { cellCount } from "@/lib/scenario/site";
import { Reply } from "@/lib/server/http/reply";
import { andThen, view, withGeography } from "./call";
import { memoize } from "./memoize";
import { paginate, type Page } from "./paging";

const SITES_PER_PAGE = 50;
const NAMES_LISTED = 200;

const cachedOutlooks = memoize(
  (scenario, _: void) => siteOutlooks(scenario),
  ({ sites }) => 300 * sites.length,
);

const listShape = {
  filter: z.string().max(200).default(""),
  /** With none, the page that has the selected site. */
  page: z.int().min(0).nullish(),
  selected: z.int().nullish(),
};

function pageOfSites<Row extends { position: number; name: string; area?: string }>(
  all: readonly Row[],
  { filter, page, selected }: z.output<z.ZodObject<typeof listShape>>,
): Page<Row> {
  const wanted = filter.trim().toLowerCase();
  const found = all.filter(({ name, area = "" }) => !wanted || `${name} ${area}`.toLowerCase().includes(wanted));
  const row = Math.max(
    0,
    found.findIndex(({ position }) => position === selected),
  );
  return paginate(found, page ?? Math.floor(row / SITES_PER_PAGE), (site) => site, SITES_PER_PAGE);
}

/** The site list as it was imported, for a scenario that has no counters. */
export const listedSites = withGeography(
  view(listShape, ({ sites: listed = [], areas }, query) => {
    countWork(5 * listed.length);
    const positions = areasByKey(areas);
    const { rows, ...paging } = pageOfSites(
      listed.map(({ name, area = "" }, position) => ({ position, name, area: areas[positions.get(area) ?? -1]?.name })),
      query,
    );
    const withCells = rows.map((row) => {
      const site = listed[row.position];
      return { ...row, sectors: site.sectors?.length ?? 0, cells: cellCount(site) };
    });
    return { ...paging, rows: withCells };
  }),
  ["sites"],
);

/** One page of the list. Null with neither counters nor sites on the ground. */
export const sites = view(listShape, (scenario, query) => {
  const { counters, ground } = scenario;
  const outlooks = (counters ?? ground) && cachedOutlooks(scenario);
  if (!outlooks?.sites.length) return null;
  const { rows, page, pages } = pageOfSites(outlooks.sites, query);
  return {
    headline: sitesHeadline(outlooks),
    basis: sitesBasis(scenario, outlooks),
    rows: rows.map((site) => ({
      ...site,
      fills: likelyMonth(site, counters?.lastDay),
      range: fillsWhen(site, counters?.lastDay),
    })),
    page,
    pages,
    unbalanced: outlooks.sites.filter(({ unbalanced }) => unbalanced).length,
    lteLayer: describeLteLayer(outlooks, scenario),
    unmeasured: {
      count: outlooks.unmeasured.length,
      names: outlooks.unmeasured.slice(0, NAMES_LISTED).map(({ name }) => name),
    },
    backtest: counters && backtestRows(counters),
    doubt: counters && backtestDoubt(counters),
    offers: calibrationOffers(scenario),
  };
});

export const site = view({ position: z.int().min(0) }, (scenario, { position }) => {
  const { sites: all, forecast } = cachedOutlooks(scenario);
  const outlook = all.find((each) => each.position === position);
  if (!outlook) throw new InputError("This site has no counters.", 404);
  if (outlook.modelled) return { outlook };
  const sector = scenario.sites![position].sectors![outlook.sectorIndex];
  const { lastDay, stepDays } = scenario.counters!;
  return { outlook, measured: { sector, forecast, lastDay, stepDays } };
});

export const sitesWorkbook = andThen(
  view({}, async (scenario) => {
    const outlooks = cachedOutlooks(scenario);
    expectWork(3e5 + 1000 * outlooks.sites.length);
    return (await import("@/lib/report/workbook/sites")).writeSitesWorkbook(scenario, outlooks);
  }),
  (workbook) => new Reply(200, { "content-type": REPORT_TYPES.xlsx }, [workbook]),
);
