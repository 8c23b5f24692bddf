import { showsShare } from "./claims";
import { APART, failed, isTrueOfYear, lateYears } from "./lateness-claims";

/** The clause that says how a capital limit fails a protocol's users. */
export const FALLS_SHORT = "(the best programme found for )?P ((?:leaves|fails|lacks|costs more to adopt) .*)";

/** Whether a clause such as "leaves 3 % of demand unserved in 2030" is true of a programme's years. */
export function isTrueOfShortfall(given, projection, { capitalLimitPerYear, startYear = new Date().getFullYear() }) {
  const { years, meetsDownloadTime } = projection;
  const clause = given.replace(/, and misses the download time$/, "");
  if (clause !== given && meetsDownloadTime) return false;
  const text = clause.replace(/^costs more to adopt than all the years' capital(, and )?/, "");
  const isUnaffordable =
    years.every(({ built, upgraded }) => built + upgraded === 0) && years.at(-1).capital > capitalLimitPerYear;
  if (isUnaffordable !== (text !== clause)) return false;
  const late = lateYears(projection);
  if (text === "") return years.filter(({ stationsShort }) => stationsShort > 0).length === late.length;
  const [, named] = /in (2\d{3})/.exec(text) ?? [];
  if (late.length > 0) return isTrueBesideLateness(text, projection, named && named - startYear);
  const short = years.filter(({ stationsShort }) => stationsShort > 0);
  const worst = (short.length > 0 ? short : years).toSorted((a, b) => failed(b) - failed(a))[0];
  const year = named ? years[named - startYear] : worst;
  if (Math.abs(failed(year) - failed(worst)) > 1e-12) return false;
  return isTrueOfYear(text, year);
}

/** What the limit adds to the failings of the whole need. A link that is too slow may add its own share again. */
function isTrueBesideLateness(text, { years, wholeNeed }, named) {
  const lastLate = lateYears(wholeNeed).at(-1).year;
  if (text.endsWith(APART) !== !(named > lastLate)) return false;
  const added = years.map((each) => failed(each) - failed(wholeNeed.years[each.year]));
  if (text.startsWith("lacks")) return added.every((share) => share < 1e-9);
  const [printed, most, slow] = [Number(/[\d.]+/.exec(text)[0]), Math.max(...added), wholeNeed.unservedShare];
  if (slow > 0) return printed > 100 * most - 0.11 && printed < 100 * (most + slow) + 0.11;
  return showsShare(printed, most) && (added[named] ?? most) > most - 1e-9;
}

export const fallsShort = ({ of, budget }, isOnlyFound, id, text) =>
  Boolean(isOnlyFound) !== of(id).shortfall.isProven && isTrueOfShortfall(text, of(id), budget);
