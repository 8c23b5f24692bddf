import { showsShare } from "./claims";

const WAYS = { "over the limit": "overLimitShare", unserved: "unservedShare", "not covered": "notCoveredShare" };

/** The clause that says how a capital limit fails a protocol's users. */
export const FALLS_SHORT = "(the best programme found for )?P ((?:leaves|fails|lacks|costs more to adopt) .*)";

/** Whether a clause such as "leaves 3 % of demand unserved in 2030" is true of a programme's years. */
export function isTrueOfShortfall(
  given,
  { years, meetsDownloadTime },
  { capitalLimitPerYear, startYear = new Date().getFullYear() },
) {
  const clause = given.replace(/, and misses the download time$/, "");
  if (clause !== given && meetsDownloadTime) return false;
  const text = clause.replace(/^costs more to adopt than all the years' capital(, and )?/, "");
  const isUnaffordable =
    years.every(({ built, upgraded }) => built + upgraded === 0) && years.at(-1).capital > capitalLimitPerYear;
  if (isUnaffordable !== (text !== clause)) return false;
  if (text === "") return years.every(({ stationsShort }) => stationsShort === 0);
  const failed = (year) => year.overLimitShare + year.unservedShare + year.notCoveredShare;
  const short = years.filter(({ stationsShort }) => stationsShort > 0);
  const worst = (short.length > 0 ? short : years).toSorted((a, b) => failed(b) - failed(a))[0];
  const [, named] = /in (2\d{3})/.exec(text) ?? [];
  const year = named ? years[named - startYear] : worst;
  if (Math.abs(failed(year) - failed(worst)) > 1e-12) return false;
  const [, lacking] = /^lacks (\d+)/.exec(text) ?? [];
  if (lacking) return Number(lacking) === year.stationsShort && failed(year) === 0;
  const parts = [...text.matchAll(/([\d.]+) % (?:of demand )?(over the limit|unserved|not covered)/g)];
  return (
    showsShare(Number(/[\d.]+/.exec(text)[0]), failed(year)) &&
    parts.length === Object.values(WAYS).filter((key) => year[key] > 0).length &&
    parts.every(([, percent, way]) => showsShare(Number(percent), year[WAYS[way]]))
  );
}

export const fallsShort = ({ of, budget }, isOnlyFound, id, text) =>
  Boolean(isOnlyFound) !== of(id).shortfall.isProven && isTrueOfShortfall(text, of(id), budget);
