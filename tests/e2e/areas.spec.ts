import { resolve } from "node:path";
import { asciiGrid } from "../support/ascii-grid";
import { hasSamples, sample } from "../support/samples";
import { button, chooseFile, downloaded, expect, field, headline, mapDrawn, saved, test, type } from "./fixtures";

test.beforeEach(({ page }) => page.goto("/areas?scenario=paper"));

test("Great Britain is planned from an upload", async ({ page }) => {
  test.skip(!hasSamples, "the samples are absent");
  await chooseFile(page, "Import areas", sample("areas-gb-postcode-sectors.csv"));
  await type(page, "Market share", "25");
  await button(page, "Apply").click();
  await expect(page.getByRole("row", { name: /^Total/ })).toContainText(/16,873.*49,508.*16,992/);
});

test("10,000 areas scroll, sort, filter and follow the market share, with few rows drawn", async ({ page }) => {
  const rows = Array.from({ length: 10_000 }, (_, index) => `Cell ${index + 1},4000`);
  await chooseFile(page, "Import areas", ["Name,Population", ...rows].join("\n"));
  await button(page, "Apply").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await type(page, "Market share", "25");
  await expect(headline(page)).toHaveText("TCP/NC needs 20,000 stations where TCP needs 70,000.");
  await page.getByRole("group", { name: "Areas", exact: true }).evaluate((grid) => grid.scrollTo(0, 1e9));
  await expect(field(page, "Users of Cell 10000")).toHaveValue("1,000");
  expect(await page.getByRole("row").count()).toBeLessThan(60);
  await page.getByRole("searchbox").fill("cell 999");
  await button(page, "Area").click();
  await button(page, "Area").click();
  await expect(page.getByRole("row").nth(1)).toContainText("Cell 9999");
  await expect(page.getByRole("row", { name: /^Total/ })).toContainText("11 areas");
});

test("pasted cells are previewed, a doubt is asked about, and the import undoes as one step", async ({ page }) => {
  await button(page, "Import areas").click();
  await field(page, "Paste cells or text").fill("Town\tSubscribers\tLoss\nAlpha\t1000\t1\nBeta\tmany\t0");
  await expect(page.getByRole("row", { name: /^3 Subscribers "many" is not a number/ })).toBeVisible();
  await expect(button(page, /^Apply/)).toBeDisabled();
  await button(page, "percent").click();
  await button(page, "Apply without 1 row").click();
  await expect(field(page, "Loss of Alpha")).toHaveValue("1");
  await button(page, "Undo").click();
  await expect(field(page, "Users of Town")).toBeVisible();
});

test("the region is edited in place, grouped, mapped and exported", async ({ page }) => {
  await page.goto("/areas?scenario=region");
  await mapDrawn(page);
  await type(page, "Users of Port Averlyn", "0");
  await type(page, "Round trip of Gullhaven", "600");
  await page.getByRole("combobox", { name: "Group by" }).selectOption("District");
  await expect(page.getByRole("row", { name: /^Coast 27,600 109/ })).toBeVisible();
  const csv = String(await downloaded(page, () => button(page, "Export CSV").click()));
  expect(csv).toMatch(/^Gullhaven,9500,12,52.24,-4.25,\d+,600,0.005,Coast,/m);
});

test("a census is asked for its year, gets boundaries and sites, and an edit carries neither", async ({ page }) => {
  await chooseFile(page, "Import areas", resolve("tests/fixtures/field/areas-long-years.csv"));
  await button(page, "2020").click();
  await expect(page.getByText("2 areas with 3,000 users.")).toBeVisible();
  await button(page, "Apply").click();

  await button(page, "Import areas").click();
  await button(page, "Boundaries").click();
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles("tests/fixtures/field/areas.geojson");
  await button(page, "Apply").click();
  await chooseFile(page, "Import sites", "Site,Easting,Northing\nA,116885,6115180");
  await type(page, "Projection", "EPSG:3857");
  await expect(page.getByText("1 station in 1 of 2 areas.")).toBeVisible();
  await button(page, "Apply").click();
  await expect(page.getByText("with 1 listed site")).toBeVisible();

  const [request] = await Promise.all([page.waitForRequest(/editArea/), type(page, "Users of Ashby", "77")]);
  expect(request.postData()).not.toContain("polygons");
  await saved(page);
  await page.reload();
  const kml = String(await downloaded(page, () => button(page, "KML").click()));
  expect(kml.match(/<Polygon>|<Point>/g)).toEqual(["<Polygon>", "<Polygon>", "<Point>"]);
  const { features } = JSON.parse(String(await downloaded(page, () => button(page, "GeoJSON").click())));
  expect(
    features.map(({ geometry, properties }) => [geometry.type, properties.Users ?? properties["In area"]]),
  ).toEqual([
    ["MultiPolygon", 77],
    ["MultiPolygon", 2000],
    ["Point", "Ashby"],
  ]);
});

test("people and tiles of terrain go in through the dialog, are saved, and undo one by one", async ({ page }) => {
  const dialog = page.getByRole("dialog");
  const apply = async () => {
    await button(page, "Apply").click();
    await expect(dialog).toBeHidden();
  };
  const chooseGrids = async (kind, grids) => {
    await button(page, "Import people or terrain").click();
    await dialog.getByRole("button", { name: kind, exact: true }).click();
    const files = Object.entries(grids).map(([name, text]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(text),
    }));
    await dialog.locator("input[type=file]").setInputFiles(files);
  };
  const layers = async () => {
    await saved(page);
    const id = new URL(page.url()).searchParams.get("scenario");
    const { scenario } = await (await page.request.get(`/api/v1/scenarios/${id}`)).json();
    return scenario.tiles.map(({ layer }) => layer);
  };
  await chooseFile(page, "Import sites", "Site,Latitude,Longitude\nA,44.05,11.05\nB,44.05,11.15");
  await button(page, "Yes, all of them").click();
  await apply();

  await chooseGrids("People", { "density.asc": asciiGrid(() => 2) });
  await expect(button(page, "Apply")).toBeDisabled();
  await button(page, "People in each cell").click();
  await expect(dialog.getByRole("status").first()).toContainText("6,000 people in 60 × 50 cells");
  await apply();

  await chooseGrids("Terrain", { "a.asc": asciiGrid(() => 100), "b.asc": asciiGrid(() => 200, { west: 11.12 }) });
  await expect(dialog.getByRole("status").first()).toContainText("Heights from 100 to 200 m, in 120 × 50 cells");
  await apply();
  expect(await layers()).toEqual(["terrain", "people"]);
  await button(page, "Undo").click();
  expect(await layers()).toEqual(["people"]);
});
