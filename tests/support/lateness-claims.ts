import { sumOf } from "@/lib/models/math/statistics";
import { shows, showsShare } from "./claims";

export const WAYS = { "over the limit": "overLimitShare", unserved: "unservedShare", "not covered": "notCoveredShare" };

export const APART = ", apart from what waits for masts";

export const failed = (year) => year.overLimitShare + year.unservedShare + year.notCoveredShare;

/** With no capital limit, only time leaves a year short of stations. */
export const lateYears = (projection) =>
  (projection.wholeNeed ?? projection).years.filter(({ stationsShort }) => stationsShort > 0);

/** For a programme whose links are quick enough. */
export const waiting = (projection) => Math.max(0, ...lateYears(projection).map(failed));

export const waitsMore = (first, second) => waiting(first) > waiting(second) + 5e-4;

/** `from` is undefined where a sentence names no year. */
export const servesEveryone = ({ years }, from = 0) =>
  from < years.length && years.findLastIndex((year) => failed(year) + year.stationsShort > 0) === from - 1;

/** Whether a clause such as "leaves 3 % of demand unserved" or "lacks 2 stations" is true of one year. */
export function isTrueOfYear(text, year) {
  const [, lacking] = /^lacks (\d+)/.exec(text) ?? [];
  if (lacking) return Number(lacking) === year.stationsShort && failed(year) === 0;
  const parts = [...text.matchAll(/([\d.]+) % (?:of demand )?(over the limit|unserved|not covered)/g)];
  return (
    showsShare(Number(/[\d.]+/.exec(text)[0]), failed(year)) &&
    parts.length === Object.values(WAYS).filter((key) => year[key] > 0).length &&
    parts.every(([, percent, way]) => showsShare(Number(percent), year[WAYS[way]]))
  );
}

export const isTrueOfWait = (text, projection, year) =>
  lateYears(projection).some(
    (each) => (year ?? each.year) === each.year && failed(each) === waiting(projection) && isTrueOfYear(text, each),
  );

/** For facts with `of`, which gives a protocol's projection, and `budget`. */
export const WAIT_CLAIMS = {
  "(?:No|(There are no existing stations), and no) mast can arrive before Y, so (even with no capital limit )?P ((?:leaves|fails|lacks) .*? in Y[^;]*)(?:; it serves everyone from Y)?":
    ({ of, budget, scenario }, isEmpty, arrival, isShort, id, text, year, from) =>
      Boolean(isEmpty) === scenario.areas.every((area) => !area.existingStations) &&
      arrival === budget.stationLeadYears &&
      Boolean(isShort) === (of(id).shortfall !== undefined) &&
      isTrueOfWait(text, of(id), year) &&
      (from === undefined ? Boolean(isShort) || of(id).years.at(-1).stationsShort > 0 : servesEveryone(of(id), from)),
};

const ORDERED = "(?:# new masts?)?(?:, | and )?(?:# upgrades?(?! for|s))?(?: and )?(?:# upgrades? for new masts)?";

/** What is ordered in a year is what enters service a lead time later. */
function ordered({ of, subject, budget, scenario: { upgrades = [] } }, year) {
  const { years } = of(subject);
  const masts = years[year + (budget.stationLeadYears ?? 0)]?.built ?? 0;
  const steps = upgrades.map(({ leadYears = 0 }, step) => {
    const at = year + leadYears;
    return at < years.length ? years[at].withSteps[step] - (years[at - 1]?.withSteps[step] ?? 0) : 0;
  });
  const price = masts * budget.stationCapex + sumOf(steps, (count, step) => count * upgrades[step].capex);
  return { masts, steps: sumOf(steps, Number), price };
}

function isFirstOrder(facts, year, masts = 0, upgrades = 0, forNewMasts = 0, price) {
  const first = facts.of(facts.subject).years.findIndex((each) => ordered(facts, each.year).price > 0);
  const orders = ordered(facts, year);
  return (
    first === year && orders.masts === masts && orders.steps === upgrades + forNewMasts && shows(price, orders.price)
  );
}

/** For facts that also have `scenario` and `subject`. */
export const ORDER_CLAIMS = {
  [`Order ${ORDERED} now, for $`]: (facts, ...figures) => isFirstOrder(facts, 0, ...figures),
  [`The first order is not until Y: ${ORDERED}, for $`]: (facts, year, ...figures) =>
    year > 0 && isFirstOrder(facts, year, ...figures),
  "Nothing is built or upgraded": ({ of, subject }) =>
    of(subject).years.every(({ built, upgraded }) => built + upgraded === 0),
};
