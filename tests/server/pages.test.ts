import { once } from "node:events";
import { createServer, get } from "node:http";
import { afterAll, expect, test } from "vitest";
import { openPages } from "@/lib/server/http/pages";

const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address();
const pages = await openPages(server, port);
afterAll(() => server.close());

test("a request for a file is over, and the file closed, when the browser leaves midway", async () => {
  get(`http://127.0.0.1:${port}/maplibre-gl-worker.mjs`).on("error", () => {});
  const [request, response] = await once(server, "request");
  const handled = pages(request, response);
  const [file] = await once(response, "pipe");
  request.socket.destroy();
  await Promise.all([handled, once(file, "close")]);
  expect(response.writableFinished).toBe(false);
});
