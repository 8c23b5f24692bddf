import { usualLogGrowth } from "@/lib/analysis/sites/forecast";
import { InputError, isInputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import type { ImportChoices } from "@/lib/import/choices";
import { Account } from "@/lib/import/counters/account";
import { bandsOfFiles, fileName } from "@/lib/import/counters/cell-names";
import { CellRegister } from "@/lib/import/counters/cell-register";
import { COUNTER_FIELDS } from "@/lib/import/counters/counter-fields";
import { gatherFile, megabitsPerUnit, type Gathered } from "@/lib/import/counters/counter-file";
import { Fitter } from "@/lib/import/counters/fitting";
import { joinCells, type JoinedSector } from "@/lib/import/counters/joining";
import { settlePeriods } from "@/lib/import/counters/layout";
import { Repeats } from "@/lib/import/counters/repeats";
import { RowStore } from "@/lib/import/counters/row-store";
import { openRows, type Source } from "@/lib/import/counters/row-stream";
import type { Findings } from "@/lib/import/findings";
import { withAliasesResolved, withTiltsKept } from "@/lib/import/sites/for-counters";
import { withSitesCounted } from "@/lib/import/sites/placing";
import type { Columns } from "@/lib/import/table/columns";
import type { SheetChoice } from "@/lib/import/table/open";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { LEAST_WEEKS_FOR_GROWTH } from "@/lib/models/counters/trend";
import { sumOf } from "@/lib/models/math/statistics";
import { formatCount, pluralise } from "@/lib/narrative/format";
import { areaKey, withDistinctKeys } from "@/lib/scenario/area";
import { calendarYear } from "@/lib/scenario/inputs/budget";
import type { Counters } from "@/lib/scenario/inputs/counters";
import type { Scenario } from "@/lib/scenario/scenario";
import type { MeasuredCell, Site } from "@/lib/scenario/site";
import type { Reading, StreamKind } from "./kind";

export const countersKind: StreamKind = { fields: COUNTER_FIELDS, readStreams: readCounters };

/** The band of each file, where the files are one for each band. */
function fileLayers(sources: readonly Source[], choices: ImportChoices, notes: string[]): string[] {
  const paths = sources.map(({ name }) => name);
  const bands = bandsOfFiles(paths);
  if (bands) notes.push(`The files are taken for the bands in their names: ${[...new Set(bands)].join(", ")}.`);
  if (bands || choices.repeatedRows !== "bands") return bands ?? paths.map(() => "");
  const names = paths.map(fileName);
  return new Set(names).size === names.length ? names : names.map((_, file) => `file${file + 1}`);
}

async function readCounters(
  sources: readonly Source[],
  given: Scenario,
  choices: ImportChoices,
  result: Findings & SheetChoice,
  onColumns: (columns: Columns) => void,
): Promise<Reading | undefined> {
  const account = new Account();
  const gathered: Gathered = {
    store: new RowStore(),
    cells: new CellRegister(),
    files: [],
    times: [],
    account,
    scratch: [],
  };
  const layers = fileLayers(sources, choices, result.notes);
  for (const [file, source] of sources.entries()) {
    const faultsBefore = result.badRows.length;
    try {
      const stream = await openRows(source, choices, result, account);
      onColumns(stream.columns);
      await gatherFile(stream, { name: source.name, layer: layers[file] }, gathered);
    } catch (error) {
      throw isInputError(error) && sources.length > 1 ? new InputError(`${source.name}: ${error.message}`) : error;
    }
    if (sources.length > 1) for (const fault of result.badRows.slice(faultsBefore)) fault.reason += ` (${source.name})`;
    if (result.questions.length > 0) return undefined;
  }
  result.notes = [...new Set(result.notes)];
  if (gathered.store.rows === 0)
    throw new InputError(
      "All the rows that could be used are marked as suspect. To use them even so, give --column suspect=none.",
    );
  const layout = settlePeriods(gathered, choices, result);
  if (!layout) return undefined;
  gathered.cells.settleNames();
  const [{ entries }, { isUndated }] = [gathered.cells, gathered.files[0]];

  const scenario = withoutUnlistedSites({ ...given, areas: withDistinctKeys(given.areas) });
  const { sites, sectors, unmatched } = joinCells(withAliasesResolved(entries, scenario.sites), scenario);
  if (sites.length > LIMITS.sites)
    throw new InputError(`The cells make more than the limit of ${formatCount(LIMITS.sites)} sites.`);
  const repeats = new Repeats(account, choices.repeatedRows, isUndated);
  const fitter = new Fitter(gathered, layout, repeats);
  for (const [site, joined] of sectors) sites[site] = withMeasured(sites[site], joined, gathered, fitter);
  const question = repeats.question(gathered);
  if (question) return void result.questions.push(question);
  const counters = fitter.counters(usualLogGrowth(given));
  const measured = fitter.measured.filter((cell) => cell !== undefined);
  if (measured.length === 0) throw new InputError("No cell carried any traffic.");
  const cells = entries.map(({ name }, cell) => ({
    name,
    busyHourMbps: fitter.measured[cell]?.busyHourMbps ?? null,
    capacityMbps: fitter.measured[cell]?.capacityMbps ?? null,
    isCapacityRough: fitter.measured[cell]?.isRough ?? false,
    growthPerYear: counters.growthPerYear ?? null,
    bandwidthChangedOn: fitter.measured[cell]?.bandwidthChangedOn ?? null,
  }));
  result.unmatchedCells = unmatched.map(({ name }) => name);
  const unplaced = [...sectors.keys()].filter((site) => sites[site].area === undefined).length;
  result.notes.push(...remarks(measured, cells.length, unplaced, counters, given));
  if (isUndated) result.notes.push("The counters have no dates, so they are taken for today's, and give no trend.");
  const rows = (result.rows = account.rows());
  const totalMegabits = sumOf(gathered.files, ({ totalVolume, times }) => totalVolume * megabitsPerUnit(times[0]));
  const volume = (result.volume = account.volume(totalMegabits));
  const span = isUndated ? "without dates" : `from ${counters.firstDay} to ${counters.lastDay}`;
  return {
    summary: `${pluralise(measured.length, "cell")} of ${pluralise(sectors.size, "site")}, ${span}.`,
    data: { cells, ...counters, unmatchedCells: result.unmatchedCells, rows, volume },
    scenario: {
      ...scenario,
      sizing: { ...scenario.sizing, rule: "throughput" },
      areas: withSitesCounted(scenario.areas, sites),
      sites: withTiltsKept(sites, scenario.sites),
      counters: { ...counters, fittedGrowthPerYear: counters.growthPerYear },
      // The traffic is grown to the plan's years, which must then stay put.
      budget: given.budget && { ...given.budget, startYear: calendarYear(given.budget, 0) },
    },
  };
}

/** The sites that earlier counters made go with those counters. */
function withoutUnlistedSites(scenario: Scenario): Scenario {
  const gone = new Map<string | undefined, number>();
  for (const { area, isUnlisted } of scenario.sites ?? []) if (isUnlisted) gone.set(area, (gone.get(area) ?? 0) + 1);
  const areas = scenario.areas.map((area) => {
    const count = gone.get(areaKey(area));
    return count && count === area.existingStations ? { ...area, existingStations: undefined } : area;
  });
  return { ...scenario, areas, sites: scenario.sites?.filter(({ isUnlisted }) => !isUnlisted) };
}

function withMeasured(site: Site, joined: readonly JoinedSector[], gathered: Gathered, fitter: Fitter): Site {
  const sectors = [...(site.sectors ?? [])];
  for (const { sector, cells } of joined) {
    const traffic = fitter.fitSector(cells);
    const { azimuthDegrees, cells: listed = [] } = sectors[sector] ?? {};
    const named = new Map(listed.flatMap((cell) => (cell.name ? [[cell.name.toLowerCase(), cell] as const] : [])));
    for (const cell of cells) {
      const { name, written, layer } = gathered.cells.entries[cell];
      // A listed cell of the name as written is this one, unless another layer has taken it.
      const isFree = (key: string): boolean => named.has(key) && !named.get(key)!.measured;
      const key = [name, written].map((text) => text.toLowerCase()).find(isFree) ?? name.toLowerCase();
      named.set(key, {
        name,
        frequencyMhz: Number(/[-_ ][LN](\d{3,4})[-_ ]/i.exec(`${name}\n_${layer}_`)?.[1]) || undefined,
        ...named.get(key),
        measured: fitter.measured[cell],
      });
    }
    sectors[sector] = { azimuthDegrees, ...traffic, cells: [...named.values(), ...listed.filter(({ name }) => !name)] };
  }
  return { ...site, sectors };
}

function remarks(
  measured: readonly MeasuredCell[],
  cells: number,
  unplaced: number,
  counters: Counters,
  before: Scenario,
): string[] {
  const unfitted = measured.filter(({ capacityMbps }) => !capacityMbps).length;
  const rough = measured.filter(({ isRough }) => isRough).length;
  const changes = measured.flatMap(({ bandwidthChangedOn }) => bandwidthChangedOn ?? []).sort();
  return [
    cells > measured.length &&
      `Nothing was carried in the last four weeks by ${pluralise(cells - measured.length, "cell")}.`,
    unfitted > 0 &&
      `Capacity is assumed for ${pluralise(unfitted, "cell")}, with no utilisation or too little range in the load.`,
    rough > 0 &&
      `The capacity of ${pluralise(rough, "cell")} rests on one figure a day, and is rougher than from hours.`,
    changes.length > 0 &&
      `The bandwidth changed in ${pluralise(changes.length, "cell")}, last on ${changes.at(-1)}. Only the hours since are fitted.`,
    counters.growthPerYear === undefined &&
      `With under ${LEAST_WEEKS_FOR_GROWTH} weeks of counters, growth is the scenario's.`,
    unplaced > 0 &&
      `No area is known for ${pluralise(unplaced, "site")}, which the Sites page shows but the plan leaves out. Import a site list first, or add an Area column.`,
    !sharesCells(before.sizing) && "Measured sites need the throughput rule, so the scenario changes to it.",
    before.counters !== undefined && "These counters replace the earlier ones.",
  ].filter((text) => text !== false);
}
