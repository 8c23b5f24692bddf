import { button, downloaded, expect, field, headline, saved, tab, test, type } from "./fixtures";

const PAPER = "TCP/NC needs 2 stations where TCP needs 7.";

test.beforeEach(({ page }) => page.goto("/?scenario=paper"));

test("results follow typing and the slider, and edits survive a reload and undo", async ({ page }) => {
  await expect(headline(page)).toHaveText(PAPER);
  await type(page, "Users", "20 000");
  await expect(headline(page)).toHaveText("TCP/NC needs 35 stations where TCP needs 127.");
  await page.reload();
  await expect(field(page, "Users")).toHaveValue("20,000");
  await page.getByRole("slider", { name: "Loss" }).press("Home");
  await expect(headline(page)).toContainText("saves nothing here");
  await button(page, "Undo").click();
  await expect(field(page, "Loss")).toHaveValue("1");
  await saved(page);
  expect(page.url()).not.toContain("scenario=paper");
});

test("a bad value gets its message at the field and spoils nothing else", async ({ page }) => {
  await type(page, "Loss", "70 %");
  await expect(field(page, "Loss")).toHaveAccessibleDescription(/Must be below 50 %/);
  await type(page, "Bandwidth", "400");
  await expect(field(page, "Bandwidth")).toHaveAccessibleDescription(/above the station's capacity/);
  await expect(headline(page)).toHaveText(PAPER);
  await type(page, "Loss", "5,0");
  await expect(page.getByRole("listitem", { name: "TCP", exact: true })).toContainText("43.2 % unserved");
});

test("the file mix takes a preset and refuses shares that do not add up", async ({ page }) => {
  await button(page, /Edit the file mix/).click();
  await type(page, "Share of Video", "50");
  await expect(button(page, "Apply")).toBeDisabled();
  await button(page, "Kim, 5.08 MB").click();
  await button(page, "Apply").click();
  await expect(button(page, /mean 5.08 MB/)).toBeVisible();
});

test("a chart can be read as a table and saved, and the paper's figures are a click away", async ({ page }) => {
  await expect(
    page.getByRole("img", { name: "Stations against loss" }).locator("path.recharts-curve[stroke='#d55e00']"),
  ).toHaveAttribute("d", /^M[\d.,L]{200,}$/);
  await button(page, "Show as a table: Stations against loss").click();
  await expect(page.getByRole("row", { name: /^1 2 7 / })).toBeVisible();
  for (const [item, start] of [
    ["Save as CSV", "Bandwidth (Mbps),Best case"],
    ["Save as an image", "PNG"],
  ]) {
    await button(page, "Save: Goodput against bandwidth").click();
    expect(
      String(await downloaded(page, () => page.getByRole("menuitem", { name: item }).click())).slice(0, 40),
    ).toContain(start);
  }
  await page.getByText("The paper's figures").click();
  await page.getByRole("combobox", { name: "Figure" }).selectOption("21d");
  await page.waitForURL(/figure=21d/);
  await page.reload();
  await expect(page.getByRole("heading", { name: /Figure 21d.*3 % loss/ })).toBeVisible();
});

test("a simulation is drawn beside theory, and a long one can be cancelled", async ({ page }) => {
  await tab(page, "Checks");
  await button(page, "Run the simulation").click();
  await expect(page.getByRole("row", { name: /^Active users 63\d 633/ })).toBeVisible();
  await type(page, "Runs", "100000");
  await button(page, "Run again").click();
  await button(page, "Cancel").click();
  await expect(page.getByText("The run was cancelled.")).toBeVisible();
});

test("a station is given by its carriers, and more spectrum is worth stations", async ({ page }) => {
  await page.goto("/?scenario=urban");
  await page.getByText("Station", { exact: true }).click();
  await page.getByRole("combobox", { name: "Given by" }).selectOption("carriers");
  await expect(page.getByText(/^With urban sites 500 m apart, a sector carries 5\d/)).toBeVisible({ timeout: 60_000 });
  await page.getByRole("link", { name: "What if", exact: true }).click();
  await page.getByRole("button", { name: "Add a variant" }).click();
  await page.getByRole("menuitem", { name: "We win 40 MHz at 3.5 GHz" }).click();
  await expect(page.getByText(/“We win 40 MHz at 3.5 GHz” is worth \$[\d.]+M, with \d+ stations fewer/)).toBeVisible({
    timeout: 60_000,
  });
  await expect(page.getByText(/cannot be used in full, since it is the LTE layer that fills in 1 area/)).toBeVisible();
});

test("the first example keeps its existing stations, and is simulated with their uneven load", async ({ page }) => {
  await page.goto("/?scenario=rural");
  await expect(page.getByRole("listitem", { name: "BBR", exact: true })).toContainText("Set byexisting stations");
  await expect(page.getByText("so no plan has fewer than 33 stations.")).toBeVisible();
  await tab(page, "Checks");
  await type(page, "Runs", "2");
  await button(page, "Run the simulation").click();
  await expect(page.getByText(/each of 33 classes of stations keeps its own users/)).toBeVisible();
});

test("the time for a file is drawn against its size, with the mix marked", async ({ page }) => {
  // Kim's videos are a tenth of the files, and 2 of their mean 3.2 MB.
  await expect(page.getByText(/^Files of about 20 MB are 62\.5 % of your traffic, and take/)).toBeVisible();
  await expect(page.getByRole("img", { name: "Time for a file against its size" }).getByText("62.5 %")).toBeVisible();
});
