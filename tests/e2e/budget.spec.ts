import { button, expect, field, headline, tab, test, type } from "./fixtures";

test("prices change the verdict, and a capital limit gives an order of building", async ({ page }) => {
  await page.goto("/budget?scenario=paper");
  await type(page, "Years", "1");
  // Five stations fewer, at 100,000 + 13,900 + 3,285 each.
  await expect(headline(page)).toHaveText("TCP/NC saves $586K against TCP over 1 year.");
  await page.getByText("Adopting a protocol").click();
  await type(page, "TCP/NC one-off", "600 000");
  await expect(headline(page)).toContainText("No protocol saves money");
  await page.getByText("Roll-out").click();
  await type(page, "Capital limit", "300000");
  // TCP's users fill 6.33 stations, and the limit buys three.
  await expect(headline(page)).toContainText("TCP leaves 52.6 % of demand unserved");
  await expect(page.getByRole("group", { name: "Roll-out by year" })).toContainText("52.6 %");
});

test("a new scenario starts from present-day values, and the accuracy page admits its gaps", async ({ page }) => {
  await page.goto("/scenarios");
  await button(page, "New scenario").click();
  await expect(page.getByText("up to 80 % utilised")).toBeVisible();
  await tab(page, "How accurate is this?");
  await expect(page.getByRole("row", { name: /^BBR against Linux/ })).toContainText("300 ms, 10 % loss");
  await expect(page.getByText("TCP/NC with competing flows")).toBeVisible();
});

test("a long budget shows its progress, and can be cancelled", async ({ page, server }) => {
  const areas = Array.from({ length: 100_000 }, (_, users) => ({ users }));
  const scenario = { version: 1, sizing: { rule: "per-station" }, budget: { years: 50, trafficGrowth: 0.01 }, areas };
  await page.goto(`/budget?scenario=${(await server.api("POST", "/scenarios", scenario)).body.id}`);
  await expect(field(page, "Years")).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole("progressbar")).toHaveAttribute("aria-valuenow", /\d/, { timeout: 60_000 });
  await button(page, "Cancel").click();
  await expect(page.getByText("The work was cancelled.")).toBeVisible();
  await type(page, "Years", "1");
  await expect(headline(page)).toContainText("over 1 year", { timeout: 60_000 });
});

test("a step keeps what it needs when the list is rearranged", async ({ page }) => {
  await page.goto("/budget?scenario=counters");
  await page.getByText("Upgrades", { exact: true }).first().click();
  await button(page, "Six sectors").click();
  const dialog = page.getByRole("dialog");
  for (const fold of ["Needs", "Lead time", "Technology"]) await dialog.getByText(fold, { exact: true }).click();
  await dialog.getByRole("checkbox", { name: "4×4 antennas" }).check();
  await dialog.getByRole("checkbox", { name: "5G at 3.5 GHz" }).uncheck();
  await type(page, "Six sectors: lead time", "2");
  await dialog.getByLabel("Multiplies").selectOption("LTE carriers");
  await button(page, "Done").click();
  await button(page, "Move 5G at 3.5 GHz up").click();
  await expect(page.getByText("Capacity × 1.5 on LTE carriers, takes 2 years, needs “4×4 antennas”")).toBeVisible();
  await button(page, "4×4 antennas").click();
  await dialog.getByText("Needs", { exact: true }).click();
  await expect(dialog.getByRole("checkbox", { name: "Six sectors, which needs this step" })).toBeDisabled();
});

test("a list of upgrades gives a comparison and a programme", async ({ page }) => {
  await page.goto("/budget?scenario=urban");
  await page.getByText("Roll-out").click();
  await type(page, "Lead time of a mast", "0");
  await page.getByText("Upgrades", { exact: true }).click();
  await button(page, "Add an upgrade").click();
  await page.getByRole("menuitem", { name: "All three starting steps" }).click();
  await expect(page.getByText(/^On CUBIC, upgrades save \$/)).toBeVisible();
  await expect(page.getByRole("group", { name: "Programme" })).toContainText("4×4 antennas");
  await button(page, "4×4 antennas").click();
  await type(page, "4×4 antennas: price", "10 000 000");
  await button(page, "Done").click();
  // A dear step blocks no other.
  await expect(page.getByRole("group", { name: "Programme" })).not.toContainText("4×4 antennas");
  await expect(page.getByRole("group", { name: "Programme" })).toContainText("Six sectors");
  await expect(page.getByText(/^On CUBIC, upgrades save \$/)).toBeVisible();
});

test("with a lead time, the programme leads with what to order now", async ({ page }) => {
  await page.goto("/budget?scenario=paper");
  await type(page, "Years", "2");
  await page.getByText("Roll-out").click();
  await type(page, "Lead time of a mast", "1");
  // TCP/NC needs two stations at 100,000 each, and none stands.
  await expect(page.getByText("Order 2 new masts now, for $200K.")).toBeVisible();
  await expect(page.getByText(/TCP\/NC leaves 100 % of demand unserved in \d+; it serves everyone from/)).toBeVisible();
  await expect(page.getByRole("group", { name: "Programme" })).toContainText("Order in");
  await type(page, "Lead time of a mast", "2");
  await expect(headline(page)).toContainText("no mast can arrive before");
  await expect(page.getByText("Nothing is built or upgraded.")).toBeVisible();
});
