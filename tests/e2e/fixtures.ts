import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { startServer } from "../support/command";

/** Each test gets a server with an empty database, and fails on a page's error or a request to another host. */
export const test = base.extend({
  server: async ({}, provide) => {
    const server = await startServer();
    await provide(server);
    expect(await server.stop()).toBe(0);
  },
  baseURL: ({ server }, provide) => provide(server.url),
  page: async ({ page, baseURL }, provide) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on(
      "request",
      (request) => /^http/.test(request.url()) && !request.url().startsWith(baseURL) && faults.push(request.url()),
    );
    await provide(page);
    expect(faults).toEqual([]);
  },
});

export { expect };

export const headline = (page) => page.getByRole("heading", { level: 1 });
export const field = (page, name) => page.getByRole("textbox", { name, exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const tab = (page, name) => page.getByRole("link", { name, exact: true }).click();
export const saved = (page) => expect(page.getByText("Saved", { exact: true }).first()).toBeVisible();

export async function type(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

/** Opens the import dialog with a button, and gives it a path or a file's text. */
export async function chooseFile(page, opener, file) {
  await button(page, opener).click();
  const chosen = file.startsWith("/") ? file : { name: "file.csv", mimeType: "text/csv", buffer: Buffer.from(file) };
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(chosen);
}

export async function downloaded(page, trigger) {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger()]);
  return readFileSync(await download.path());
}

/** Software WebGL is slow, so a test waits until the map is idle. */
export async function mapDrawn(page) {
  await expect(page.locator(".maplibregl-map")).toHaveAttribute("aria-busy", "false", { timeout: 60_000 });
}

export async function withoutWebGl(page) {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  });
}
