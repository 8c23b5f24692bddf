import AxeBuilder from "@axe-core/playwright";
import { PASSWORD, startTeamServer } from "../support/team";
import { test as alone, button, expect, field, headline, saved, type } from "./fixtures";

const test = alone.extend({
  server: async ({}, provide) => {
    const server = await startTeamServer(undefined, ["admin"]);
    await provide(server);
    expect(await server.stop()).toBe(0);
  },
});

async function signIn(page, email, password = PASSWORD) {
  await field(page, "Email").fill(email);
  await type(page, "Password", password);
}

test("an administrator signs in, saves and adds a viewer, who can try changes but not save them", async ({
  page,
  server,
}) => {
  await page.goto("/?scenario=paper", { waitUntil: "networkidle" });
  await signIn(page, "admin@example.com", "a wrong guess");
  await expect(page.getByText("The email or the password is wrong.")).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await signIn(page, "admin@example.com");
  await expect(button(page, "Scenarios: Paper baseline")).toBeVisible();
  await type(page, "Loss", "2");
  await saved(page);

  await button(page, "Account").click();
  await page.getByRole("menuitem", { name: "Team" }).click();
  await button(page, "Add a member").click();
  await field(page, "Email").fill("Viewer@example.com");
  await type(page, "Password, at least 10 characters", PASSWORD);
  await expect(page.getByLabel("Role of viewer@example.com")).toHaveValue("viewer");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await button(page, "Account").click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(headline(page)).toHaveText("Sign in to Cellwise");

  await page.goto("/", { waitUntil: "networkidle" });
  await signIn(page, "viewer@example.com");
  await expect(page.getByText("View only")).toBeVisible();
  const before = await headline(page).textContent();
  await type(page, "Loss", "0.1");
  await expect(headline(page)).not.toHaveText(before);
  await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
  expect((await server.api("GET", "/scenarios", undefined, await server.as("admin"))).body.scenarios).toMatchObject([
    { revision: 1 },
  ]);
});
