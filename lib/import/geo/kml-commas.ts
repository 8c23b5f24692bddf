import { leastBy } from "@/lib/models/math/statistics";

const COORDINATES = /(<(?:\w+:)?coordinates>)([^<]*)/g;

/**
 * Mends coordinates that a spreadsheet wrote with decimal commas, such as `-1,1,48,4,0` for `-1.1,48.4,0`.
 * Undefined if the KML has none: a sound point never has more than three numbers.
 */
export function withDecimalPoints(kml: string): string | undefined {
  const tuplesOf = (list: string): string[][] =>
    (list.replace(/[,;]\s+/g, ",").match(/\S+/g) ?? []).map((tuple) => tuple.split(/[,;]/).filter(Boolean));
  const lists = [...kml.matchAll(COORDINATES)].map(([, , list]) => list);
  const hasPoints = (list: string): boolean => /\.\d*[1-9]/.test(list);
  const isMixed = lists.some(hasPoints);
  const all = lists.filter((list) => !hasPoints(list)).flatMap(tuplesOf);
  const most = all.reduce((count, parts) => Math.max(count, parts.length), 0);
  if (most < 4 || most > 6) return undefined;

  // A whole number has no comma, so a shorter point can be read in several ways. The one nearest its neighbour is taken.
  const isFull = (parts: string[]): boolean => parts.length === most;
  let neighbour = readings(all.find(isFull)!)[0];
  return kml.replace(COORDINATES, (whole, tag: string, list: string) => {
    const tuples = hasPoints(list) ? [] : tuplesOf(list);
    if (isMixed && tuples.every((parts) => parts.length < 4)) return whole;
    neighbour = readings(tuples.find(isFull) ?? [])[0] ?? neighbour;
    const points = tuples.map((parts) => {
      const options = readings(parts);
      const away = ([x, y]: number[]): number => (neighbour ? Math.hypot(x - neighbour[0], y - neighbour[1]) : 0);
      const point = isFull(parts) ? options[0] : leastBy(options, away);
      neighbour = point ?? neighbour;
      return (point ?? parts).join();
    });
    return tag + points.join(" ");
  });
}

/** Each longitude and latitude that the parts could spell, with a height or without. The fullest comes first. */
function readings(parts: readonly string[]): number[][] {
  const numberAt = (from: number, count: number): number => Number(parts.slice(from, from + count).join("."));
  return [2, 1]
    .flatMap((first) => [2, 1].map((second) => [first, second]))
    .filter(([first, second]) => first + second <= parts.length && parts.length <= first + second + 2)
    .map(([first, second]) => [numberAt(0, first), numberAt(first, second)])
    .filter(([longitude, latitude]) => Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90);
}
