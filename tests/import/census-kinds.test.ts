import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withMarketShare } from "@/lib/scenario/area";
import { fieldFile, imported, offered, tryImport, usersAndAreas } from "../support/import";

const read = async (file, choices = {}) => usersAndAreas(await imported("areas", file, choices));
const names = async (file, choices = {}) => (await imported("areas", file, choices)).areas.map(({ name }) => name);

describe("old and new codes", () => {
  const table = (rows) => `Code,Population\n${rows.replaceAll(" ", "\n")}`;
  const SCRAMBLED = "XA,9100 XA1,2000 XA2,2600 XA3,3050 XA4,2450 XA5,4050";

  test("count nobody twice, and the parent is named", async () => {
    const [file, choices] = [fieldFile("areas-old-and-new-codes.tsv"), { column: { population: "2023" } }];
    expect(await read(file, choices)).toEqual([16_400, 5]);
    expect((await tryImport("areas", file, choices)).notes.join()).toContain('"XA00" add up to 14,150');
  });

  test.each([
    ["one parent alone", "XA,9100 XA1,2000 XA2,3050 XA3,4050 XAA,2600 XAB,2450", [9100, 3]],
    ["a parent that its own parent confirms", `X,16400 ${SCRAMBLED} XB,7300 XB1,3100 XB2,4200`, [16_400, 3]],
    [
      "old codes with parts of their own",
      "XA,9100 XA1,2000 XA2,3050 XA3,4050 XAA,2600 XAA1,1111 XAA2,1489 XAB,2450",
      [9100, 3],
    ],
  ])("%s", async (_, rows, expected) => expect(await read(table(rows))).toEqual(expected));

  test("are asked about where no sum decides", async () => {
    expect((await tryImport("areas", table(SCRAMBLED))).questions[0].text).toContain('"XA"');
    expect(await read(table(SCRAMBLED), { parentRows: "prefer" })).toEqual([9100, 1]);
    expect(await read(table(SCRAMBLED), { parentRows: "drop" })).toEqual([14_150, 5]);
    expect(await read(table(SCRAMBLED), { parentRows: "keep" })).toEqual([23_250, 6]);
  });

  test("are not seen in running numbers", async () => {
    const people = [977, 803, 761, 709, 653, 601, 577, 541, 499, 463, 431, 409];
    expect((await read(table(people.map((count, at) => `${at + 1},${count}`).join(" "))))[1]).toBe(12);
  });
});

describe("years under a merged heading", () => {
  test("are asked about, and chosen by the year alone", async () => {
    const file = fieldFile("areas-years-under-merged-header.xlsx");
    const { questions, badRows } = await tryImport("areas", file);
    expect([questions.map(({ choice }) => choice), badRows]).toEqual([["column.population"], []]);
    const latest = questions[0].options.find(({ value }) => value.endsWith("2019")).value;
    for (const population of [latest, "2019"])
      expect(await read(file, { column: { population } })).toEqual([135_864, 3]);
  });

  test.each([
    ["that names no field", "Area,Base,Estimates,\n,Census,2018,2019"],
    ["that an export repeats", "Area,Base,Population,Population\nArea,Census,2018,2019"],
  ])("%s", async (_, header) => {
    const file = `${header}\nAsh,101,111,121\nBirch,202,212,232`;
    expect((await offered("areas", file)).join()).toContain("2019");
    expect(await read(file, { column: { population: "2019" } })).toEqual([353, 2]);
  });
});

describe("a grid", () => {
  test("of fractions keeps its total, at any market share", async () => {
    expect(await read(fieldFile("areas-grid-fractions.csv"))).toEqual([40, 100]);
    expect(await read(fieldFile("areas-grid-fractions.csv"), { marketShare: 0.25 })).toEqual([10, 100]);
  });

  test("is rounded within a user in each area, and within half a user in all", () => {
    const populations = fc.array(fc.integer({ min: 0, max: 300 }).map((hundredths) => hundredths / 100));
    const property = fc.property(populations, fc.constantFrom(0.1, 0.35, 1), (people, share) => {
      const areas = withMarketShare(
        people.map((population) => ({ name: "A", users: 0, population })),
        share,
      );
      const misses = areas.map(({ users, population }) => users - population * share);
      expect(Math.max(0, ...misses.map(Math.abs))).toBeLessThanOrEqual(1);
      expect(Math.abs(misses.reduce((total, miss) => total + miss, 0))).toBeLessThan(0.5 + 1e-9);
    });
    fc.assert(property, { seed: 24 });
  });

  test("needs no names", async () => {
    const file = fieldFile("areas-grid-no-names.csv");
    expect(await offered("areas", file)).toEqual(["Z"]);
    const data = await imported("areas", file, { column: { population: "Z" } });
    expect([usersAndAreas(data), data.areas[0]]).toMatchObject([[1856, 16], { latitude: 6, longitude: 10 }]);
  });

  test("has no totals, although its figures may add up", async () => {
    expect(await read("Lat,Lon,Population\n6,10,61\n6,11,10\n6,12,20\n6,13,31")).toEqual([122, 4]);
    expect(await read("ISO,Lat,Lon,Population\nXA,6,10,61\nXA,6,11,10\nXA,6,12,20\nXA,6,13,31")).toEqual([122, 4]);
  });

  test("that repeats its places by year is asked about", async () => {
    const file = "Lat,Lon,Year,Population\n6,10,2020,5\n6,11,2020,7\n6,10,2021,6\n6,11,2021,9";
    expect(await offered("areas", file)).toEqual(["Year=2021", "Year=2020"]);
  });

  test("may name only some of its places", async () => {
    expect(await names("Name,Lat,Lon,Population\nAsh,6,10,61\n,6,11,10")).toEqual(["Ash", "Area 3"]);
  });
});

describe("the UN's layout", () => {
  test("gives both sexes of all ages, under the regions' names", async () => {
    expect(await read(fieldFile("areas-cod-ps.xlsx"))).toEqual([113_685, 3]);
    expect(await names(fieldFile("areas-cod-ps.xlsx"))).toEqual(["Alder", "Birch", "Cedar"]);
  });

  test.each([
    "ADM0_EN,ADM1_EN,ADM2_EN,F_TL,T_TL",
    "admin0Name_fr,admin1Name_fr,admin2Name_fr,F_TL,T_TL",
    "ADM0_EN,ADM1_EN,ADM2_EN,F_TL,T_TL\n#country+name,#adm1+name,#adm2+name,#population+f,#population+total",
  ])("under %j takes the lowest level's names", async (header) => {
    const file = `${header}\nLand,North,Ash,51,101\nLand,North,Birch,70,143\nLand,South,Cedar,160,317`;
    expect([await names(file), await read(file)]).toEqual([
      ["Ash", "Birch", "Cedar"],
      [561, 3],
    ]);
  });
});
