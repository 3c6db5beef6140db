import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";

export interface StaticServer {
  /** The home page's address, ending in a slash. */
  url: string;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";

/** Serves a folder on loopback as a plain static host would: no special headers. Port 0 takes a free one. */
export async function serveFolder(folder: string, { port = 0, base = "/" } = {}): Promise<StaticServer> {
  const serveFile = sirv(folder, { dev: true, etag: true });
  const notFound = (response: ServerResponse) => {
    const page = join(folder, "404.html");
    response.writeHead(404, { "content-type": "text/html; charset=utf-8" });
    response.end(existsSync(page) ? readFileSync(page) : "Not found");
  };
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(base)) return notFound(response);
    request.url = request.url.slice(base.length - 1);
    // sirv would mark the file as encoded, and the browser would unpack it unasked.
    if (request.url.endsWith(".gz")) {
      response.setHeader("content-encoding", "identity").setHeader("content-type", "application/gzip");
    }
    serveFile(request, response, () => notFound(response));
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${base}`,
    async close() {
      if (!server.listening) return;
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
