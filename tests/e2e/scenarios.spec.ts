import { button, downloaded, expect, field, headline, saved, tab, test, type } from "./fixtures";

test("a scenario is renamed, duplicated, exported, deleted, restored, taken back and imported", async ({
  page,
  server,
}) => {
  const { id } = (await server.api("POST", "/scenarios", { version: 1, name: "First" })).body;
  await page.goto(`/scenarios?scenario=${id}`);
  await button(page, "Rename First").click();
  await type(page, "Name", "<b>Ville</b>");
  await button(page, "Duplicate <b>Ville</b>").click();
  const json = await downloaded(page, () => button(page, "Export <b>Ville</b> (copy) as JSON").click());
  await button(page, "Delete <b>Ville</b> (copy)").click();
  await button(page, "Restore <b>Ville</b> (copy)").click();
  await expect(page.getByRole("link", { name: "<b>Ville</b> (copy)" })).toBeVisible();

  await button(page, "History of <b>Ville</b>").click();
  await button(page, "Go back to revision 1").click();
  await expect(page.getByRole("dialog")).toContainText("Revision 3: name");
  await page.keyboard.press("Escape");

  const upload = (buffer) =>
    page.locator("input[type=file]").setInputFiles({ name: "scenario.json", mimeType: "application/json", buffer });
  await upload(Buffer.from('{"version":1,"link":{"lossRate":5}}'));
  await expect(page.getByRole("main").getByRole("alert")).toContainText("link.lossRate");
  await upload(json);
  await expect(button(page, "Scenarios: <b>Ville</b> (copy)")).toBeVisible();
  await expect(headline(page)).toContainText("TCP needs 7");
});

test("two tabs cannot silently overwrite each other", async ({ page, context, server }) => {
  const { id } = (await server.api("POST", "/scenarios", { version: 1 })).body;
  const other = await context.newPage();
  for (const each of [page, other]) await each.goto(`/?scenario=${id}`);
  await expect(field(page, "Users")).toBeVisible();
  await type(other, "Users", "2000");
  await saved(other);
  await type(page, "Users", "3000");
  await button(page, "Keep mine as a copy").click();
  await saved(page);
  const { scenarios } = (await server.api("GET", "/scenarios")).body;
  const users = await Promise.all(
    scenarios.map(async (entry) => (await server.api("GET", `/scenarios/${entry.id}`)).body.scenario.areas[0].users),
  );
  expect(users).toEqual([3000, 2000]);
});

test("an edit made while the server is away is saved when it is back", async ({ page }) => {
  await page.goto("/?scenario=paper");
  await page.route("**/api/dashboard/save", (route) => route.abort());
  await type(page, "Users", "4321");
  await expect(page.getByText("Your edits are kept in this browser")).toBeVisible();
  await page.unrouteAll();
  await page.reload();
  await saved(page);
  await expect(field(page, "Users")).toHaveValue("4,321");
});

test("two revisions, and two scenarios, are compared in their inputs and their results", async ({ page, server }) => {
  const { id } = (await server.api("POST", "/scenarios", { version: 1, name: "Town" })).body;
  await server.api("PUT", `/scenarios/${id}`, { version: 1, name: "Town", areas: [{ users: 2000 }] });
  await page.goto(`/scenarios?scenario=${id}`);
  await button(page, "History of Town").click();
  await tab(page, "Compare revision 1 with the newest");
  await expect(headline(page)).toContainText("Both recommend TCP/NC, and the second costs");
  await expect(page.getByRole("row", { name: "Town: users 1,000 2,000" })).toBeVisible();
  await expect(page.getByRole("group", { name: "Results on TCP", exact: true })).toContainText(/needed now713/);
  await page.getByRole("combobox", { name: "Second scenario" }).selectOption("rural");
  await page.reload();
  await expect(page.getByRole("row", { name: "Loss 1 % 2 %" })).toBeVisible();
});
