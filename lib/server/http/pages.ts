import { existsSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import type Next from "next";
import { InputError } from "@/lib/common/input-error";
import { packagePath } from "@/lib/common/package-root";

export type RequestHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Set by `npm run dev`. */
export function isDevelopment(): boolean {
  return process.env.CELLWISE_DEV === "1";
}

/** Starts Next: the traced copy in dist/web, or the installed one while developing. */
export async function openPages(server: Server, port: number): Promise<RequestHandler> {
  const dev = isDevelopment();
  const dir = dev ? packagePath() : packagePath("dist/web");
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: dev ? "development" : "production" });
  if (!dev) {
    const built = join(dir, ".next/required-server-files.json");
    if (!existsSync(built)) throw new InputError("The dashboard is not built. Run `npm run build`.");
    // As Next's own standalone server does it: the traced copy has no code to read a configuration file.
    process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(JSON.parse(readFileSync(built, "utf8")).config);
  }
  const next = createRequire(join(dir, "server.js"))("next") as typeof Next;
  // Next listens for WebSockets past the gate. Only reloading needs them, so otherwise it gets a server that is never used.
  const app = next({ dev, dir, hostname: "localhost", port, httpServer: dev ? server : createServer() });
  await app.prepare();
  const handle = app.getRequestHandler();
  // Next waits for a response to finish, which it never does if the browser leaves midway.
  return (request, response) => Promise.race([handle(request, response), sentOrAbandoned(response)]);
}

function sentOrAbandoned(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => (response.closed ? resolve() : response.once("close", resolve)));
}
