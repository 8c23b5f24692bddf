import { button, expect, headline, saved, tab, test, type } from "./fixtures";

const choice = (page, name) => page.getByRole("combobox", { name, exact: true });

/** Makes choices in one task of the page, and gives the address as that task ends. */
const chooseAtOnce = (select, values) =>
  select.evaluate((element, each) => {
    for (const value of each) {
      element.value = value;
      element.dispatchEvent(new Event("change", { bubbles: true }));
    }
    return location.href;
  }, values);

/** Keeps the next page from arriving. It gives the function that lets it through. */
async function holdNextPage(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/_rsc=/, (route) => released.then(() => route.continue()));
  return release;
}

test("a choice is in the address at once, and a flood of them ends on the last", async ({ page }) => {
  await page.goto("/compare?scenario=paper");
  const second = choice(page, "Second scenario");
  expect(await chooseAtOnce(second, ["rural"])).toContain("second=rural");

  // Chromium ignores a page's changes of address after 200 in ten seconds.
  await chooseAtOnce(second, [...Array(150).fill(["paper", "rural"]).flat(), "urban"]);
  await expect(second).toHaveValue("urban");
  await expect(page).toHaveURL(/second=urban/);
});

test("a choice does not cancel a page on its way, and Back returns to the choice", async ({ page }) => {
  await page.goto("/compare?scenario=paper");
  await expect(choice(page, "Second scenario")).toBeVisible();
  const release = await holdNextPage(page);
  await tab(page, "Network");
  await choice(page, "Second scenario").selectOption("rural");
  await expect(page).toHaveURL(/second=rural/);
  release();
  await expect(page).toHaveURL("/areas?scenario=paper");

  await page.goBack();
  await expect(choice(page, "Second scenario")).toHaveValue("rural");

  // This leads to the address at which the page was opened, which has no choice in it.
  await button(page, /^Scenarios/).click();
  await page.getByRole("menuitem", { name: "Compare two scenarios…" }).click();
  await expect(choice(page, "Second scenario")).toHaveValue("paper");
});

test("the address follows a first save, and Back opens the scenario that it names", async ({ page }) => {
  await page.goto("/areas?scenario=rural");
  await expect(headline(page)).toBeVisible();
  await tab(page, "Plan");
  await expect(page).toHaveURL("/?scenario=rural");
  const release = await holdNextPage(page);
  await tab(page, "Plan");
  await type(page, "Loss", "3");
  await saved(page);
  release();
  await expect(page).toHaveURL(/scenario=[\da-f-]{36}/);

  await page.goBack();
  await expect(page.getByRole("banner").getByRole("status")).toHaveText("Example");
  await expect(page).toHaveURL("/areas?scenario=rural");
});

test("a job that starts after its page was left stays out of the next page's address", async ({ page }) => {
  await page.goto("/simulation?scenario=paper");
  let start;
  const started = new Promise((resolve) => (start = resolve));
  await page.route("**/api/**", (route) => (/simulat/i.test(route.request().url()) ? start(route) : route.continue()));
  await button(page, /^Run/).first().click();
  const route = await started;
  await tab(page, "Network");
  await expect(page).toHaveURL("/areas?scenario=paper");
  const answered = page.waitForEvent("requestfinished", (request) => request === route.request());
  await route.continue();
  await answered;
  await button(page, /^Scenarios/).click();
  await expect(page.getByRole("menuitem").first()).toBeVisible();
  await expect(page).toHaveURL("/areas?scenario=paper");
});
