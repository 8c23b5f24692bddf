import AxeBuilder from "@axe-core/playwright";
import { belowRidge } from "../support/ground";
import { button, downloaded, expect, field, headline, mapDrawn, tab, test, type, withoutWebGl } from "./fixtures";

const open = async (page, server, scenario) =>
  page.goto(`/coverage?scenario=${(await server.api("POST", "/scenarios", scenario)).body.id}`);
const choice = (page, name) => page.getByRole("combobox", { name, exact: true });
const SIGNAL = /% of users have a signal; .* over the limit/;

test("a map of coverage answers the pointer and the keyboard, follows the inputs, and is exported", async ({
  page,
  server,
}) => {
  test.slow();
  await open(page, server, belowRidge({ budget: { startYear: 2030, years: 3 } }));
  await expect(headline(page)).toHaveText(SIGNAL, { timeout: 90_000 });
  await expect(page.getByText("Users are spread evenly")).toBeVisible();
  await mapDrawn(page);

  const canvas = page.locator(".maplibregl-canvas");
  await canvas.press("Enter");
  // The middle of a Mercator map lies a metre north of the middle of its latitudes.
  await expect(field(page, "Latitude, longitude")).toHaveValue("44.00001,11");
  await expect(page.getByText(/It comes most often from (West|East), 1.5 km away/)).toBeVisible();
  await expect(page.getByRole("group", { name: "What each protocol gives here" })).toContainText(
    /CUBIC.*Mbps.*BBR.*Mbps/,
  );
  const { width, height } = await canvas.boundingBox();
  await canvas.click({ position: { x: width / 2, y: 0.17 * height } });
  await expect(page.getByText(/The ground in between adds about \d+ dB/)).toBeVisible();
  await expect(page.getByRole("img", { name: /^The ground from/ })).toBeVisible();

  await type(page, "Demand", "500");
  await expect(headline(page)).toContainText("all 6 sectors are over the limit.");
  await choice(page, "Show on the map").selectOption("gain");
  await choice(page, "Year on the map").selectOption("2032");
  await expect(page.getByRole("heading", { name: "Goodput on BBR against CUBIC in 2032" })).toBeVisible();
  const { jobs } = (await server.api("GET", "/jobs")).body;
  expect(jobs).toMatchObject([{ kind: "coverage", status: "done" }]);

  await button(page, "Export").click();
  const tif = await downloaded(page, () => page.getByRole("menuitem", { name: "GeoTIFF" }).click());
  expect(tif.toString("latin1")).toMatch(/^II\*\0.*Goodput on BBR against CUBIC in 2032/s);

  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 900 });
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  await tab(page, "Sites");
  await expect(page.getByRole("link", { name: "Network" })).toHaveAttribute("aria-current", "page");
});

test("sites are put on the ground and taken off it, and without WebGL a place can still be chosen", async ({
  page,
  server,
}) => {
  await withoutWebGl(page);
  const { areas, sites } = belowRidge();
  await open(page, server, { version: 1, areas, sites });
  await button(page, "Put it on the ground").click();
  await expect(headline(page)).toHaveText(SIGNAL, { timeout: 90_000 });
  await expect(page.getByText("The ground is taken to be flat")).toBeVisible();
  await page.getByRole("img", { name: "Map", exact: true }).click();
  await expect(page.getByText(/It comes most often from (West|East), 1.5 km away/)).toBeVisible();
  await button(page, "Take it off the ground").click();
  await expect(headline(page)).toHaveText("Who has a signal?");
});
