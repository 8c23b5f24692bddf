import { afterAll, expect, test } from "vitest";
import { exampleScenario } from "@/lib/scenario/examples";
import { parseScenario } from "@/lib/scenario/scenario";
import { terrainTiles } from "@/lib/scenario/tiles";
import { startServer } from "../support/command";

const server = await startServer();
afterAll(() => server.stop());

const call = async (name, input) =>
  (await fetch(`${server.url}/api/dashboard/${name}`, { method: "POST", body: JSON.stringify(input) })).json();

test("a page's save stores the sites and boundaries as they were, once", async () => {
  const { draft } = await call("open", { source: "counters" });
  const over = await call("save", { draft });
  await call("save", { draft: (await call("open", over)).draft, over });
  expect((await server.api("GET", `/scenarios/${over.source}`)).body.scenario).toEqual(exampleScenario("counters"));
});

test("the map's figures carry no shapes", async () => {
  const { draft } = await call("open", { source: "counters" });
  const [figures, shapes] = [
    await call("placeFigures", { draft, protocol: "cubic", year: 0 }),
    await call("boundaryShapes", { draft }),
  ];
  expect([figures.sites.built.length, shapes.length]).toEqual([36, 3]);
  expect(JSON.stringify([draft, figures])).not.toContain("polygons");
});

test("tiles stay on the server, are saved as they were, and show in the revisions when they change", async () => {
  const frame = { west: 1, north: 43, cellLongitude: 0.001, cellLatitude: 0.001, columns: 300, rows: 2 };
  const atHeight = (metres) =>
    parseScenario({
      ...exampleScenario("counters"),
      radio: { carriers: [{ technology: "lte", frequencyMhz: 800, bandwidthMhz: 10 }] },
      ground: { terrain: frame },
      tiles: terrainTiles({ ...frame, values: new Int16Array(600).fill(metres) }),
    });
  const { id } = (await server.api("POST", "/scenarios", atHeight(5))).body;
  const { draft } = await call("open", { source: id });
  expect([draft.tiles.count, draft.settings.tiles]).toEqual([2, undefined]);

  const copy = await call("save", { draft });
  expect((await server.api("GET", `/scenarios/${copy.source}`)).body.scenario).toEqual(atHeight(5));

  await server.api("PUT", `/scenarios/${id}`, atHeight(6));
  expect(JSON.stringify((await server.api("GET", `/scenarios/${id}/revisions`)).body)).toContain('"changed":["tiles"]');
});
