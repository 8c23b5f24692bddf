import type { Server, ServerResponse } from "node:http";
import { Server as TcpServer, type Socket } from "node:net";
import type { RequestHandler } from "./pages";

/** How long requests under way get to finish. Most service managers allow 30 s for the whole stop. */
const DRAIN_MS = 25_000;

/** Gives a server's requests to `handle`, and knows which connections carry one, so that a stop waits only for those. */
export class Connections {
  /** Every open connection, with the response that it is waiting for, if any. */
  private readonly open = new Map<Socket, ServerResponse | undefined>();
  private readonly underWay = new Set<Promise<void>>();
  private isClosing = false;

  constructor(
    private readonly server: Server,
    private readonly handle: RequestHandler,
  ) {
    server.on("connection", (socket) => {
      this.open.set(socket, undefined);
      socket.once("close", () => this.open.delete(socket));
    });
    server.on("request", (_, response) => {
      // A pipelined request waits for its turn on the connection. Until then, Node would not tell it if the caller left.
      if (response.socket) this.answer(response);
      else response.once("socket", () => process.nextTick(() => this.answer(response)));
    });
  }

  /** Takes no more requests, and settles once those under way are over and every connection is closed. */
  async close(): Promise<void> {
    this.isClosing = true;
    // The HTTP server's own `close` waits for a connection that never sent a request, and cuts off a reply being sent.
    const closed = new Promise((done) => TcpServer.prototype.close.call(this.server, done));
    for (const [socket, response] of this.open) {
      if (response) response.shouldKeepAlive = false;
      else socket.destroy();
    }
    const deadline = setTimeout(() => this.open.forEach((_, socket) => socket.destroy()), DRAIN_MS);
    await closed;
    clearTimeout(deadline);
    await Promise.all(this.underWay);
  }

  private answer(response: ServerResponse): void {
    const { socket } = response.req;
    if (socket.destroyed) return;
    this.open.set(socket, response);
    response.once("close", () => {
      if (this.isClosing) socket.destroy();
      else if (this.open.get(socket) === response) this.open.set(socket, undefined);
    });
    const handled = this.handle(response.req, response).finally(() => this.underWay.delete(handled));
    this.underWay.add(handled);
  }
}
