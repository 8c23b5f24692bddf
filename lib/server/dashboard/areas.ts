import { z } from "zod";
import { areaQuerySchema, areaTable, ownColumns, type AreaQuery } from "@/lib/analysis/plan/area-table";
import { planStations } from "@/lib/analysis/plan/plan";
import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import { toPayload } from "@/lib/common/payload";
import { formatCount } from "@/lib/narrative/format";
import { planVerdict } from "@/lib/narrative/plan/verdict";
import { planWarnings } from "@/lib/narrative/plan/warnings";
import { areaSheet } from "@/lib/report/area-sheet";
import { REPORT_TYPES } from "@/lib/report/description";
import { planGeojson } from "@/lib/report/geojson";
import { planKml } from "@/lib/report/kml";
import { areaKey, areaSchema, withMarketShare } from "@/lib/scenario/area";
import { shareSchema } from "@/lib/scenario/basics";
import type { Draft } from "@/lib/scenario/draft";
import { withValue } from "@/lib/scenario/inputs/values";
import { consistent } from "@/lib/scenario/scenario";
import { validate } from "@/lib/scenario/validate";
import { Reply } from "@/lib/server/http/reply";
import { andThen, asCsv, view, withGeography } from "./call";
import { packDraft, storeChunks } from "./drafts";
import { memoize } from "./memoize";

const ROWS_PER_PAGE = 150;

const cachedPlan = memoize((scenario, _: void) => ({
  plan: planStations(scenario),
  ownColumns: ownColumns(scenario.areas),
  hasRadio: scenario.radio !== undefined,
  hasPopulation: scenario.areas.some(({ population }) => population !== undefined),
  hasCoordinates: scenario.areas.some(({ latitude, longitude }) => latitude !== undefined && longitude !== undefined),
}));

const cachedTable = memoize((scenario, query: AreaQuery) => areaTable(cachedPlan(scenario).plan.sizings, query));

/** Totals and one page of rows, never all of them. */
export const areas = view(
  { query: areaQuerySchema.prefault({}), first: z.int().min(0).default(0), selected: z.int().nullish() },
  (scenario, { query, first, selected }) => {
    const { plan, ...about } = cachedPlan(scenario);
    const { length, total, rowAt, rowOfArea } = cachedTable(scenario, query);
    const rows = Array.from({ length: Math.max(0, Math.min(ROWS_PER_PAGE, length - first)) }, (_, row) =>
      rowAt(first + row),
    );
    return {
      ...about,
      verdict: planVerdict(plan),
      warnings: planWarnings(plan),
      protocols: scenario.protocols,
      query,
      length,
      total,
      first,
      rows,
      selection: { area: selected, row: rowOfArea(selected ?? -1) },
    };
  },
);

export const setMarketShare = andThen(
  view({ marketShare: shareSchema }, (scenario, { marketShare, draft }, chunks) => {
    countWork(10 * scenario.areas.length);
    return packDraft(
      consistent({ ...scenario, marketShare, areas: withMarketShare(scenario.areas, marketShare) }),
      chunks,
      ({ settings, areas }): Draft => ({ ...draft, settings, areas }),
    );
  }),
  storeChunks,
);

const areaEditShape = {
  /** With none, an area is added. */
  position: z.int().min(0).optional(),
  /** By path; null clears a value. */
  changes: z.record(z.string().max(40), z.union([z.string(), z.number(), z.null()])).default({}),
  isRemoved: z.boolean().default(false),
};

export const editArea = andThen(
  view(areaEditShape, (scenario, { position = scenario.areas.length, changes, isRemoved, draft }, chunks) => {
    const before = scenario.areas[position];
    // A renamed area keeps its sites and its boundary.
    const keepsKey = before && "name" in changes && (draft.sites || draft.boundaries);
    const changed = Object.entries(changes).reduce<object>(
      (area, [path, value]) => withValue(area, path, value ?? undefined),
      keepsKey ? { ...before, key: areaKey(before) } : (before ?? {}),
    );
    // Users that were typed in must not be overwritten by the next market share.
    const area = validate(areaSchema, "users" in changes ? withValue(changed, "population", undefined) : changed);
    const edited = isRemoved ? scenario.areas.toSpliced(position, 1) : scenario.areas.toSpliced(position, 1, area);
    if (edited.length === 0) throw new InputError("A scenario needs at least one area.");
    if (edited.length > LIMITS.areas)
      throw new InputError(`A scenario is limited to ${formatCount(LIMITS.areas)} areas.`);
    return packDraft(consistent({ ...scenario, areas: edited }), chunks, ({ areas }) => ({ areas }));
  }),
  storeChunks,
);

export const areasCsv = asCsv({}, (scenario) => areaSheet(cachedPlan(scenario).plan.sizings));

export const areasGeojson = withGeography(
  andThen(
    view({}, (scenario) => toPayload(planGeojson(planStations(scenario).sizings))),
    (json) => new Reply(200, { "content-type": REPORT_TYPES.geojson }, [json]),
  ),
);

export const areasKml = withGeography(
  andThen(
    view({}, (scenario) => toPayload(planKml(planGeojson(planStations(scenario).sizings)))),
    (kml) => new Reply(200, { "content-type": REPORT_TYPES.kml }, [kml]),
  ),
);
