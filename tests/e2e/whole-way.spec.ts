import { button, chooseFile, downloaded, expect, field, headline, saved, tab, test, type } from "./fixtures";

test("from a spreadsheet to the meeting: import, budget, variants, present, export, share", async ({
  page,
  server,
}) => {
  test.slow();
  await page.goto("/areas?scenario=paper");
  await chooseFile(page, "Import areas", "Name;Users\nZürich;1000\n<b>;1000");
  await button(page, "Apply").click();
  await expect(headline(page)).toHaveText("TCP/NC needs 4 stations where TCP needs 14.");

  await tab(page, "Budget");
  await type(page, "Years", "1");
  await expect(headline(page)).toHaveText("TCP/NC saves $1.17M against TCP over 1 year.");

  await tab(page, "What if");
  await expect(headline(page)).toContainText("As planned, TCP/NC costs");
  await page.getByRole("combobox", { name: "Protocol of the plan" }).selectOption("tcp");
  for (const name of ["Traffic doubles", "We move to BBR"]) {
    await button(page, "Add a variant").click();
    await page.getByRole("menuitem", { name }).click();
  }
  await expect(page.getByRole("row", { name: /^Stations needed now/ })).toContainText(/14.*20.*4/);
  await expect(page.getByRole("row", { name: /^Demand served/ })).toContainText("21 % unserved");

  await tab(page, "Present");
  await page.getByRole("group", { name: "Why now" }).getByRole("checkbox").check();
  await type(page.getByRole("group", { name: "The decision" }), "Headline", "Adopt coding");
  await saved(page);
  await button(page, "Start presenting").click();
  const slide = page.getByRole("dialog");
  await expect(slide.getByRole("heading", { name: "Paper baseline" })).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await expect(slide.getByRole("heading", { name: "Adopt coding" })).toBeVisible();
  await slide.getByRole("slider", { name: "Loss" }).press("Home");
  await expect(slide).toContainText(/Stay on TCP.*changed live, not saved/);
  await page.keyboard.press("Escape");
  const [{ id, revision }] = (await server.api("GET", "/scenarios")).body.scenarios;
  expect((await server.api("GET", `/scenarios/${id}`)).body.scenario.link.lossRate).toBe(0.01);

  for (const [name, start] of [
    ["PDF brief", "%PDF"],
    ["PowerPoint deck", "PK"],
    ["Workbook", "PK"],
    ["CSV of areas", "Zürich,1000"],
  ]) {
    await button(page, "Export").click();
    expect(String(await downloaded(page, () => page.getByRole("menuitem", { name }).click())).slice(0, 1000)).toContain(
      start,
    );
  }

  await button(page, "Share").click();
  const visitorGets = page.getByRole("list", { name: "What a visitor gets" });
  await expect(page.getByRole("checkbox", { name: "Include sites" })).not.toBeChecked();
  await expect(visitorGets).not.toContainText("Every site's name");
  await page.getByRole("checkbox", { name: "Include sites" }).check();
  await expect(visitorGets).toContainText("Every site's name");
  await button(page, "Make a link").click();
  await expect(page.getByText(`Revision ${revision}, with sites`)).toBeVisible();
  const link = await field(page, `Link to revision ${revision}`).inputValue();
  await server.api("PUT", `/scenarios/${id}`, { version: 1, name: "Changed since" });
  const reader = await page.context().newPage();
  await reader.goto(link);
  await expect(reader.getByRole("cell", { name: "<b>" })).toBeVisible();
  await button(page, "Revoke").click();
  await expect(page.getByText("No links yet.")).toBeVisible();
  expect((await reader.reload()).status()).toBe(404);
});

test("goals are answered, and uncertainty runs as a job", async ({ page }) => {
  await page.goto("/what-if/goals?scenario=paper");
  await type(page, "Stations", "2");
  // 200 active users at a load of 0.1725.
  await expect(page.getByText("On TCP/NC, 2 stations can carry 1,159 users.")).toBeVisible();
  await tab(page, "Uncertainty");
  await page.getByRole("combobox", { name: "Add a range" }).selectOption({ label: "Loss" });
  await button(page, "Draw the plans").click();
  await expect(headline(page)).toContainText("TCP/NC is cheapest in 100 % of draws");
  const draws = String(await downloaded(page, () => button(page, "Download the draws").click()))
    .trim()
    .split("\r\n");
  expect([draws[0], draws.length]).toEqual([expect.stringContaining("Seed,Draw,Loss (%),Cheapest"), 2001]);
});
