import { expect } from "vitest";
import { sourceOf } from "@/lib/import/counters/source";
import { importFile } from "@/lib/import/import";
import { fieldFile } from "./import";
import { scenarioWith } from "./scenarios";

/** Imports several files of counters, given by name. */
export function importFiles(files, choices = {}) {
  const sources = Object.entries(files).map(([name, content]) => sourceOf(name, Buffer.from(content)));
  return importFile("counters", sources, choices, scenarioWith());
}

export const field = (name) => String(fieldFile(`counters-${name}`));
export const sectorsOf = ({ reading }) => reading.scenario.sites.flatMap(({ sectors }) => sectors);
export const measuredOf = (result) => sectorsOf(result).flatMap(({ cells }) => cells.map(({ measured }) => measured));
export const expectNear = (found, expected, tolerance) => {
  expect(found).toHaveLength(expected.length);
  expected.forEach((value, at) => expect(found[at]).toBeWithin(tolerance, value));
};

/** Three cells on two sites, which carry about 18, 12 and 16 Mbps and hold 30, 40 and 24. */
export function expectUsualCells(result, capacityTolerance = 0.01) {
  expect(result).toMatchObject({ questions: [], badRows: [] });
  expect(result.reading.scenario.sites).toHaveLength(2);
  const { cells } = result.reading.data;
  expectNear(
    cells.map(({ busyHourMbps }) => busyHourMbps),
    [18, 12, 16],
    0.04,
  );
  expectNear(
    cells.map(({ capacityMbps }) => capacityMbps),
    [30, 40, 24],
    capacityTolerance,
  );
}
