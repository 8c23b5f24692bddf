import AxeBuilder from "@axe-core/playwright";
import { expect, headline, test } from "./fixtures";

const PAGES = [
  "/",
  "/areas?scenario=region",
  "/sites?scenario=counters",
  "/coverage",
  "/budget",
  "/accuracy",
  "/simulation",
  "/what-if",
  "/what-if/sensitivity",
  "/what-if/goals",
  "/what-if/uncertainty",
  "/network",
  "/network/backhaul",
  "/present",
  "/scenarios",
  "/compare",
];

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test(`every page passes axe and fits the screen, ${colorScheme} at ${width} px`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    for (const path of PAGES) {
      await page.goto(path);
      await expect(headline(page)).toBeVisible();
      await expect(page.getByRole("status", { name: "Loading" })).toHaveCount(0);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect.soft(violations.map(({ id, nodes }) => `${path}: ${id}: ${nodes[0].html}`)).toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(width);
    }
  });
}
