import { InputError } from "@/lib/common/input-error";
import { areas, areasCsv, areasGeojson, areasKml, editArea, setMarketShare } from "./areas";
import { budget, options, outgrowing, programme, programmeCsv, rollout } from "./budget";
import { action, type Call } from "./call";
import { accuracy, backhaul, backhaulLink, estimate, queue, queueEffect, simulate } from "./checks";
import { compare } from "./compare";
import { idSchema } from "./drafts";
import { columnGuide, importCounters, importFile, importGrids } from "./import";
import { areaShapes, baseMap, boundaryShapes, placeFigures, siteShapes } from "./map";
import { addMember, changeMember, members, removeMember } from "./members";
import { fileTimes } from "./file-times";
import { batch, coding, figure, plan, sector, sweep } from "./plan";
import { examples, open, save } from "./scenarios";
import { listedSites, site, sites, sitesWorkbook } from "./sites";
import { drawsCsv, goal, map, report, tornado, uncertainty, variants } from "./what-if";

/** How far the work of another request is. Null if it is not on a thread of this server. */
const progress = action({ id: idSchema }, ({ id }, request) => request.progress.get(id)?.[0] ?? null);

/** Calls that change nothing. */
export const READS = {
  progress,
  open,
  examples,
  plan,
  sweep,
  batch,
  coding,
  fileTimes,
  sector,
  figure,
  areas,
  areaShapes,
  siteShapes,
  boundaryShapes,
  placeFigures,
  baseMap,
  areasCsv,
  areasGeojson,
  areasKml,
  sites,
  listedSites,
  site,
  sitesWorkbook,
  columnGuide,
  budget,
  outgrowing,
  rollout,
  options,
  programme,
  programmeCsv,
  accuracy,
  variants,
  tornado,
  map,
  goal,
  drawsCsv,
  compare,
  report,
  backhaulLink,
  queueEffect,
};

/** Calls that store something. */
export const WRITES = {
  save,
  setMarketShare,
  editArea,
  importFile,
  importCounters,
  importGrids,
  simulate,
  uncertainty,
  queue,
  estimate,
  backhaul,
};

/** Calls for administrators. */
export const ADMINISTRATION = { members, addMember, changeMember, removeMember };

type Calls = typeof READS & typeof WRITES & typeof ADMINISTRATION;

export type CallName = keyof Calls;
export type InputOf<Name extends CallName> = Parameters<Calls[Name]["compute"]>[0];
export type OutputOf<Name extends CallName> = Calls[Name] extends Call<never, infer Output> ? Output : never;

const CALLS: Record<string, Call<never, unknown>> = { ...READS, ...WRITES, ...ADMINISTRATION };

export function callNamed(name: string): Call<unknown, unknown> {
  if (!Object.hasOwn(CALLS, name)) throw new InputError("There is no such call.", 404);
  return CALLS[name];
}
