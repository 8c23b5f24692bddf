import { button, expect, headline, tab, test, type } from "./fixtures";

test("congestion answers in a sentence, refuses impossible thresholds, and becomes a variant", async ({ page }) => {
  await page.goto("/network?scenario=paper");
  await expect(headline(page)).toHaveText(/^The plan's own load fills only [\d.]+ % of this link\.$/);
  await expect(page.getByText(/If Reno senders did keep it full, queueing would add [\d.]+ ms/)).toBeVisible();
  await button(page, "Make a what-if variant").click();

  await page.getByRole("combobox", { name: "Start from" }).selectOption("paper");
  await expect(page.getByRole("row", { name: /^Period of the sawtooth 8\.\d+ s/ })).toBeVisible();
  await page.getByText("RED", { exact: true }).click();
  await type(page, "Lower threshold", "500");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("must be below");
  await type(page, "Lower threshold", "50");
  await page.getByText("A particle filter").click();
  await button(page, "Try it on a simulated run").click();
  await expect(page.getByRole("row", { name: /^The queue/ })).toBeVisible();

  await tab(page, "What if");
  await expect(page.getByText(/^Round trip: 100 ms → 1\d\d/)).toBeVisible();
});

test("a link made too small is named as the bottleneck, becomes a variant, and is mended", async ({ page }) => {
  await page.goto("/network/backhaul?scenario=paper");
  await expect(headline(page)).toContainText(/(would fit|fits) every link/);
  await expect(page.getByText(/its packets take [\d.]+ ms on average, and 19 in 20 arrive within/)).toBeVisible();
  await page.getByRole("combobox", { name: "Link", exact: true }).selectOption({ label: "Core → Aggregation 1" });
  await type(page, "Capacity", "100");
  await expect(page.getByText("Core → Aggregation 1 is the bottleneck")).toBeVisible();
  await button(page, "Make a what-if variant").click();
  await expect(page.getByText(/Backhaul holds users to/)).toBeVisible();
  await button(page, /^Raise it to/).click();
  await expect(headline(page)).toContainText(/(would fit|fits) every link/);
});
