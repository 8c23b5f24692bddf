import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "@/lib/common/input-error";
import { hasErrorCode } from "@/lib/store/database";
import { requestHandler } from "./handle";
import { Connections } from "./http/connections";
import { openPages } from "./http/pages";
import type { Services } from "./services";

export interface Address {
  host: string;
  port: number;
  /** Where people reach the server, if that is through a proxy. */
  publicUrl?: URL;
}

export interface Running {
  url: string;
  stop(): Promise<void>;
}

/** Longer than a proxy's usual minute, so that the server never closes a connection as the proxy reuses it. */
const KEEP_ALIVE_MS = 65_000;

/** Serves the dashboard and the routes. */
export async function startServer(services: Services, address: Address): Promise<Running> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  const handle = requestHandler(services, await openPages(server, address.port), address.publicUrl);
  const connections = new Connections(server, handle);
  const port = await listen(server, address);
  const stop = (): Promise<void> => connections.close();
  return { url: `http://${address.host.includes(":") ? `[${address.host}]` : address.host}:${port}`, stop };
}

function listen(server: Server, { host, port }: Address): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once("error", (error) => {
      const cause = hasErrorCode(error, "EADDRINUSE") ? "it is in use. Choose another with --port" : error.message;
      reject(new InputError(`Cannot listen on ${host}, port ${port}: ${cause}.`));
    });
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}
