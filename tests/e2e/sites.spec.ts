import { readFileSync } from "node:fs";
import { button, chooseFile, downloaded, expect, headline, saved, tab, test } from "./fixtures";

test("an export becomes the list of sites, and then the plan", async ({ page }) => {
  await page.goto("/sites?scenario=paper");
  await button(page, "Import counters").click();
  await page
    .getByRole("dialog")
    .locator("input[type=file]")
    .setInputFiles(["zte", "huawei"].map((vendor) => `tests/fixtures/field/counters-${vendor}.csv`));
  await expect(page.getByText("12 cells of 2 sites, from 2026-03-02 to 2026-03-08.")).toBeVisible();
  await button(page, "Apply").click();
  await expect(headline(page)).toContainText("2 sites");
  await expect(page.getByRole("row", { name: /^Utilisation in the four busiest/ })).toBeVisible();
  await button(page, "NRL100").click();
  await expect(page.getByRole("img", { name: /Utilisation against traffic/ })).toBeVisible();
  await page.keyboard.press("Escape");
  expect(String(await downloaded(page, () => button(page, "Export workbook").click()))).toContain("xl/worksheets");
  await saved(page);
  await page.reload();
  await tab(page, "Plan");
  await expect(page.getByText("Demand and capacity are measured in 1 of 1 area, at 2 sites.")).toBeVisible();
});

test("rows of one cell and time that differ are a question, and those not chosen are counted", async ({ page }) => {
  await page.goto("/sites?scenario=paper");
  const counters = readFileSync("tests/fixtures/field/counters-utilisation-missed.csv", "utf8").trim();
  await chooseFile(page, /^Import counters/, `${counters}\n2026-03-13 00:00,KES01,KES01_1,9.9,29.0`);
  await expect(page.getByText(/^Rows of the same cell and time differ/)).not.toContainText("--");
  await expect(button(page, "Apply")).toBeDisabled();
  await button(page, "Keep the last").click();
  await expect(page.getByText(/^Read 361 rows, used 360 and left out 1 /)).toBeVisible();
});
