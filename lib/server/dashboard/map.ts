import { z } from "zod";
import { mapFigures, purchases, type PlaceFigures } from "@/lib/analysis/map/figures";
import { mapAreas, mapSites } from "@/lib/analysis/map/geography";
import { countWork } from "@/lib/common/meter";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { protocolIdSchema } from "@/lib/scenario/basics";
import { pointCount } from "@/lib/scenario/boundary";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import { action, view, withGeography } from "./call";
import { memoize } from "./memoize";

/** The shapes are asked for list by list, and apart from the figures, so that an edit or a slider never carries them. */

const STEPS_PER_SHAPE = 10;

export const areaShapes = withGeography(
  view({}, (scenario) => {
    countWork(STEPS_PER_SHAPE * (scenario.areas.length + (scenario.sites?.length ?? 0)));
    return mapAreas(scenario);
  }),
  ["sites"],
);

export const siteShapes = withGeography(
  view({}, (scenario) => {
    countWork(2 * STEPS_PER_SHAPE * (scenario.sites?.length ?? 0));
    return mapSites(scenario);
  }),
  ["sites"],
);

export const boundaryShapes = withGeography(
  view({}, ({ boundaries = [] }) => {
    countWork(3 * sumOf(boundaries, pointCount));
    return boundaries;
  }),
  ["boundaries"],
);

const BYTES_PER_PLACE = 50;

const cachedFigures = memoize(
  (scenario, { protocol, year }: { protocol: ProtocolId; year: number }) =>
    mapFigures(scenario, budgetOrDefault(scenario), protocol, year),
  ({ areas, sites }) => BYTES_PER_PLACE * (areas.built.length + sites.built.length),
);

export const placeFigures = view(
  { protocol: protocolIdSchema, year: z.int().min(0) },
  (scenario, { protocol, year }) => {
    const lastYear = budgetOrDefault(scenario).years - 1;
    const atEnd = cachedFigures(scenario, { protocol, year: lastYear });
    const most = (places: PlaceFigures): number =>
      Math.max(
        0,
        maxOf(purchases(places), (count) => count ?? 0),
      );
    return {
      ...(year < lastYear ? cachedFigures(scenario, { protocol, year }) : atEnd),
      mostBought: { areas: most(atEnd.areas), sites: most(atEnd.sites) },
    };
  },
);

export const baseMap = action({}, (_, request) => request.baseMap ?? null);
