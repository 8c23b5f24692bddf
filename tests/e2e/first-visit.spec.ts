import { box, geojson } from "../support/geodata";
import { counterFile } from "../support/counters";
import { button, chooseFile, downloaded, expect, field, headline, mapDrawn, saved, tab, test, type } from "./fixtures";

const give = (page, text) =>
  page
    .getByRole("dialog")
    .locator("input[type=file]")
    .setInputFiles({ name: "file", mimeType: "text/plain", buffer: Buffer.from(text) });

async function apply(page) {
  await button(page, "Apply").click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

/** The second and third jobs, once a deployment is planned. */
async function budgetAndPresent(page, place) {
  await tab(page, "Budget");
  await page.getByText("Upgrades", { exact: true }).click();
  await button(page, "Add an upgrade").click();
  await page.getByRole("menuitem", { name: "All three starting steps" }).click();
  await expect(page.getByText(/^On CUBIC, upgrades save \$/)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole("group", { name: "Programme" })).toContainText(place);

  await tab(page, "What if");
  await button(page, "Add a variant").click();
  await page.getByRole("menuitem", { name: "Traffic doubles" }).click();
  await expect(headline(page)).toContainText("Traffic doubles");

  await tab(page, "Present");
  const where = page.getByRole("group", { name: "Where" });
  await expect(where.getByRole("img", { name: /^Map/ })).toContainText(place, { timeout: 60_000 });
  await expect(page.getByRole("group", { name: "What if" })).toContainText("Traffic doubles");
  await saved(page);
  await button(page, "Export").click();
  const deck = await downloaded(page, () => page.getByRole("menuitem", { name: "PowerPoint deck" }).click());
  expect(String(deck)).toContain("ppt/slides/slide4.xml");
}

test.beforeEach(({ page }) => page.goto("/"));

test("a first visit opens on an example's result, and offers the others", async ({ page }) => {
  await expect(headline(page)).toContainText("stations where CUBIC needs");
  await expect(page.getByRole("navigation", { name: "Pages" }).getByRole("link")).toHaveText([
    "Plan",
    "Network",
    "Budget",
    "What if",
    "Checks",
    "Present",
  ]);
  const assumptions = ["Users", "Demand", "Bandwidth", "Loss", "Round trip"];
  await expect(page.getByRole("textbox")).toHaveCount(assumptions.length);
  for (const name of assumptions) await expect(field(page, name)).toBeVisible();
  await button(page, "An example").click();
  await page.getByRole("menuitem", { name: "Paper baseline" }).click();
  await expect(headline(page)).toHaveText("TCP/NC needs 2 stations where TCP needs 7.");
  await type(page, "Loss", "2");
  await saved(page);
  await page.reload();
  await expect(headline(page)).toBeVisible();
  await expect(button(page, "My areas")).toBeHidden();
});

test("from a census table with boundaries to the deck", async ({ page }) => {
  test.slow();
  await button(page, "My areas").click();
  await give(page, "Table 1: residents\n\nArea;Population\nCounty total;90 000\nAshby;60 000\nBarton;30 000\n");
  await type(page, "Market share", "30");
  await expect(page.getByText("2 areas with 27,000 users")).toBeVisible();
  await apply(page);
  const outlines = geojson([
    [{ name: "Ashby" }, [box(1, 48, 1.1, 48.1)]],
    [{ name: "Barton" }, [box(1.1, 48, 1.2, 48.1)]],
  ]);
  await chooseFile(page, "Import boundaries", outlines);
  await apply(page);
  await mapDrawn(page);
  await expect(page.getByRole("row", { name: /^Total/ })).toContainText("27,000");
  await budgetAndPresent(page, "Ashby");
});

test("from a counter export to the deck", async ({ page }) => {
  test.slow();
  await button(page, "My counters").click();
  await give(page, counterFile({ cells: { HILL_L1800_1: [34, 40], VALE_L1800_1: [12, 40] }, days: 14 }));
  await apply(page);
  await expect(headline(page)).toHaveText("1 of 2 sites fills within a year; 1 is full now.");
  await chooseFile(page, "Import sites", "Site,Latitude,Longitude,Azimuth\nHILL,48.01,1.01,30\nVALE,48.03,1.05,150");
  await button(page, "Yes, all of them").click();
  await apply(page);
  await mapDrawn(page);
  await expect(headline(page)).toHaveText("1 of 2 sites fills within a year; 1 is full now.");
  await page.getByRole("cell", { name: "Full now" }).click();
  await expect(page.getByText(/^HILL\. It fills by/)).toBeVisible();
  await budgetAndPresent(page, "HILL");
});
