import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { startServer } from "../support/command";
import { box } from "../support/geodata";
import { button, downloaded, expect, field, mapDrawn, test, withoutWebGl } from "./fixtures";

/** Rows of areas, north to south. On TCP the last needs 7 stations and has none, and the others have enough. */
function strips(count) {
  const southOf = (area) => 50 - (area + 1) / count;
  const areas = Array.from({ length: count }, (_, area) => ({
    name: `Strip ${area + 1}`,
    existingStations: area < count - 1 ? 50 : 0,
    longitude: 10.75,
    latitude: southOf(area) + 0.5 / count,
  }));
  const boundaries = areas.map(({ name }, area) => ({
    area: name,
    polygons: [[box(10, southOf(area), 11.5, southOf(area) + 1 / count)]],
  }));
  return { version: 1, budget: { startYear: 2030, years: 3, userGrowth: 0.2 }, areas, boundaries };
}

const open = async (page, server, scenario) =>
  page.goto(`${server.url}/areas?scenario=${(await server.api("POST", "/scenarios", scenario)).body.id}`);
const selectedRow = (page) => page.locator("tr[aria-current]");

async function clickDown(map, share) {
  const { width, height } = await map.boundingBox();
  await map.click({ position: { x: 0.4 * width, y: share * height } });
}

/** The colour at a spot of the live map, as red, green and blue. */
const colourAt = (page, across, down) =>
  page.locator(".maplibregl-canvas").evaluate(
    (canvas, spot) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context.drawImage(canvas, -spot[0] * canvas.width, -spot[1] * canvas.height);
      return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    },
    [across, down],
  );

test("boundaries are filled by need, the year plays, and the table and the map share one selection", async ({
  page,
  server,
}) => {
  await open(page, server, strips(2));
  await mapDrawn(page);
  const [north, south] = [await colourAt(page, 0.4, 0.4), await colourAt(page, 0.4, 0.6)];
  expect([north[2] - north[0] < 20, south[2] - south[0] > 50]).toEqual([true, true]);

  await clickDown(page.locator(".maplibregl-canvas"), 0.6);
  await expect(selectedRow(page)).toContainText("Strip 2");
  // 1,440 users need 10 stations.
  await expect(page.getByText("It fills by 2030. By 2032 it gets 10 new masts")).toBeVisible();
  await page.getByRole("slider", { name: "Year" }).press("Home");
  await expect(page.getByText("By 2030 it gets 7 new masts")).toBeVisible();
  await button(page, "Play the programme").click();
  await expect(page.getByRole("heading", { name: "New masts by 2032" })).toBeVisible();

  await field(page, "Users of Strip 1").focus();
  await expect(page.getByText("Strip 1. It does not fill by 2032.")).toBeVisible();
  expect(String(await downloaded(page, () => button(page, "Save the map as an image").click())).slice(0, 8)).toContain(
    "PNG",
  );
});

test("a click on the map scrolls a long table to its row", async ({ page, server }) => {
  await open(page, server, strips(400));
  await mapDrawn(page);
  await clickDown(page.locator(".maplibregl-canvas"), 0.7);
  await expect(selectedRow(page)).toContainText(/Strip [23]\d\d/);
  await expect(selectedRow(page)).toBeInViewport();
});

test("without WebGL the map is drawn, and still selects", async ({ page, server }) => {
  await withoutWebGl(page);
  await open(page, server, strips(2));
  const map = page.getByRole("img", { name: "Map", exact: true });
  await expect(map).toContainText("Strip 2");
  await clickDown(map, 0.58);
  await expect(selectedRow(page)).toContainText("Strip 2");
});

test("a style with faults is drawn without them, and the panel says that it loads until the plan is drawn", async ({
  context,
}) => {
  const layers = [
    { id: "paper", type: "background", paint: { "background-color": "#f00", "background-glow": 1 } },
    { id: "roads", type: "line", source: "missing" },
  ];
  const styles = createServer((_, response) =>
    response
      .writeHead(200, { "access-control-allow-origin": "*" })
      .end(JSON.stringify({ version: 8, sources: {}, layers })),
  ).listen(0, "127.0.0.1");
  await once(styles, "listening");
  const url = `http://127.0.0.1:${styles.address().port}/style.json`;
  const server = await startServer({ args: ["--base-map", url, "--base-map-credit", "© Our survey"] });
  const page = await context.newPage();
  const stages = ["**/placeFigures", "**/baseMap", "**/maplibre-gl-worker.mjs"].map(
    (pattern) => new Promise((resolve) => context.route(pattern, resolve, { times: 1 })),
  );
  await open(page, server, strips(2));
  for (const stage of stages) {
    const route = await stage;
    await expect.soft(page.getByText("Loading the map…")).toBeVisible();
    await route.continue();
  }
  await mapDrawn(page);
  await expect(page.getByText("Loading the map…")).toHaveCount(0);
  await expect(page.getByText("© Our survey. The base map could not be loaded in full.")).toBeVisible();
  expect(await colourAt(page, 0.5, 0.02)).toEqual([255, 0, 0]);
  expect((await colourAt(page, 0.4, 0.6))[2]).toBeGreaterThan(50);
  await page.close();
  await server.stop();
  styles.close();
});

test("a team's base map is asked for its tiles", async ({ context }) => {
  const asked = [];
  const tiles = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(200, { "access-control-allow-origin": "*" }).end(readFileSync("docs/sites.png"));
  }).listen(0, "127.0.0.1");
  await once(tiles, "listening");
  const url = `http://127.0.0.1:${tiles.address().port}/{z}/{x}/{y}.png`;
  const server = await startServer({ args: ["--base-map", url, "--base-map-credit", "© <b>Our survey</b>"] });
  const page = await context.newPage();
  await open(page, server, strips(2));
  await mapDrawn(page);
  await expect(page.getByText("© <b>Our survey</b>")).toBeVisible();
  expect(asked[0]).toMatch(/^\/\d+\/\d+\/\d+\.png$/);
  await page.close();
  await server.stop();
  tiles.close();
});
