import { existsSync } from "node:fs";
import { Random } from "@/lib/models/math/random";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import type { Scenario } from "@/lib/scenario/scenario";
import { scratchFile } from "@/tests/support/command";
import { groundOf, onGround, placeAt } from "@/tests/support/ground";
import { sample } from "@/tests/support/samples";
import { commandCost, type Figure } from "./measure";
import { againstSplat } from "./splat";

const { lte800, lte1800, nr3500 } = COMMON_CARRIERS;
const CENTRE = { longitude: 11, latitude: 44 };

/** A site for every 10 km², on three carriers, among hills of a few hundred metres in cells of 90 m. */
export function hillCountry(siteCount: number): Scenario {
  const random = new Random(1);
  const sideM = 1000 * Math.sqrt(10 * siteCount);
  const anywhere = (): ReturnType<typeof placeAt> =>
    placeAt([sideM * (random.uniform() - 0.5), sideM * (random.uniform() - 0.5)], CENTRE);
  const heightAt = (east: number, north: number): number =>
    400 + 200 * Math.sin(east / 2100) * Math.cos(north / 1700) + 60 * Math.sin((east + north) / 530);
  const points = Array.from({ length: 20 * siteCount }, () => ({ ...anywhere(), people: 150 * random.exponential() }));
  return onGround({
    radio: { carriers: [lte800, lte1800, nr3500] },
    areas: [{ name: "Hills", users: 900 * siteCount, existingStations: siteCount, ...CENTRE }],
    sites: Array.from({ length: siteCount }, (_, site) => ({ name: `Site ${site}`, ...anywhere() })),
    ...groundOf({ centre: CENTRE, sideM, cellM: 90, heightAt, points }),
  });
}

function saoPaulo(): Figure[] {
  if (!existsSync(sample("sites-sao-paulo.csv"))) return [];
  const file = scratchFile("sao-paulo.json", onGround({ areas: [{ name: "São Paulo", users: 3e6 }] }));
  const inPlace = ["--scenario", file, "--out", file];
  commandCost("import", "sites", sample("sites-sao-paulo.csv"), "--area", "São Paulo", ...inPlace);
  commandCost("import", "people", sample("people-sao-paulo.csv"), ...inPlace);
  return [{ what: "São Paulo's sample", value: commandCost("plan", file).seconds, unit: "s", atMost: 30 }];
}

export async function ground(): Promise<Figure[]> {
  const [few, many] = [1000, 10_000].map((sites) => commandCost("plan", scratchFile("hills.json", hillCountry(sites))));
  return [
    { what: "1,000 sites on three carriers over 100 km × 100 km of hills", value: few.seconds, unit: "s", atMost: 15 },
    { what: "Its memory", value: few.megabytes, unit: "MB", atMost: 1000 },
    { what: "Ten times the land and sites", value: many.seconds / few.seconds, unit: "×", atMost: 12 },
    ...saoPaulo(),
    ...(await againstSplat()),
  ];
}
