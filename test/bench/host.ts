import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { builtFiles } from "../../site/publish/built-files.ts";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};
const PACKED_ALREADY = /\.(gz|woff2|png)$/;
const CHUNK_BYTES = 16_000;

export interface Network {
  name: string;
  megabitsPerSecond: number;
  roundTripMilliseconds: number;
}

/**
 * A static host on loopback that gzips, behind one line of the given speed. It does the slowing itself, because
 * Chromium's own throttling does not reach workers.
 */
export async function startHost(dist: string, { megabitsPerSecond, roundTripMilliseconds }: Network) {
  const bodies = new Map(
    builtFiles(dist).map((file) => {
      const content = readFileSync(join(dist, file));
      return [`/${file}`, PACKED_ALREADY.test(file) ? content : gzipSync(content)];
    }),
  );
  const requests: { at: number; bytes: number }[] = [];
  let lineFreeAt = 0;

  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://host").pathname.replace(/\/$/, "/index.html");
    const body = bodies.get(path);
    if (!body) return response.writeHead(404).end();
    requests.push({ at: Date.now(), bytes: body.length });
    if (roundTripMilliseconds > 0) await sleep(roundTripMilliseconds);
    response.writeHead(200, {
      "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
      "Cache-Control": "max-age=600",
      ...(!PACKED_ALREADY.test(path) && { "Content-Encoding": "gzip" }),
    });
    for (let start = 0; start < body.length; start += CHUNK_BYTES) {
      const chunk = body.subarray(start, start + CHUNK_BYTES);
      // Timers overshoot, so a line that has only just come free counts as having been busy.
      lineFreeAt = Math.max(lineFreeAt, performance.now() - 5) + (chunk.length * 8) / (megabitsPerSecond * 1000);
      const wait = lineFreeAt - performance.now();
      if (wait > 0) await sleep(wait);
      response.write(chunk);
    }
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
