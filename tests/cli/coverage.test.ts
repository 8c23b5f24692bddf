import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { coverage } from "@/lib/index";
import { COVERAGE_OPERATIONS } from "@/lib/server/api/coverage";
import { cellwise, scratchFile, scratchFolder, startServer } from "../support/command";
import { belowRidge } from "../support/ground";

const scenario = belowRidge();
const file = scratchFile("ridge.json", scenario);
const [AT, WITHIN] = ["44.004,10.98", "43.99,10.975,44.01,10.985"];

test("the command, the route and the library give the same, on any number of threads", async () => {
  const out = join(scratchFolder(), "map.tif");
  const whole = cellwise(["coverage", file, "--json", "--workers", "1"]).json();
  const place = cellwise([
    "coverage",
    file,
    "--json",
    "--at",
    AT,
    "--out",
    out,
    "--within",
    WITHIN,
    "--workers",
    "2",
  ]).json();
  expect(coverage(scenario)).toEqual(whole);
  expect(whole.sectors.map(({ site, azimuthDegrees }) => `${site} ${azimuthDegrees}`)).toEqual(
    ["West", "East"].flatMap((site) => [0, 120, 240].map((degrees) => `${site} ${degrees}`)),
  );
  expect(whole.sectors.reduce((total, { users }) => total + users, 0)).toBeCloseTo(900 * whole.coverage, 2);

  const server = await startServer();
  const answers = [
    await server.api("POST", "/coverage", scenario),
    await server.api("POST", `/coverage?at=${AT}`, scenario),
  ];
  const map = await fetch(`${server.url}/api/v1/coverage?format=tif&within=${WITHIN}`, {
    method: "POST",
    body: JSON.stringify(scenario),
  });
  expect(Buffer.from(await map.arrayBuffer()).equals(readFileSync(out))).toBe(true);
  expect(await server.api("POST", "/coverage", { version: 1 })).toMatchObject({
    status: 400,
    body: { errors: [{ path: "ground" }] },
  });
  await server.stop();
  const { response } = COVERAGE_OPERATIONS["POST /coverage"];
  expect(answers.map(({ body }) => response.parse(body))).toEqual([whole, { ...place, file: undefined }]);
});

test.each([
  [["--at", "44"], "--at: must be a latitude and a longitude"],
  [["--at", "-122.4,37.8"], "the latitude comes first"],
  [["--out", "map.jpg"], "--out: the name must end in .tif, .kmz or .png"],
  [["--layer", "load"], "--layer: is for a map, so it needs --out"],
])("%j is refused", (flags, message) => {
  expect(cellwise(["coverage", file, ...flags])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
