import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { messageOf } from "../error-message.ts";
import { type StaticServer, serveFolder } from "./static-server.ts";
import { EXIT, parseCommand, UsageError } from "./usage.ts";

// Browsers keep the draft for each port apart, so the port stays the same where it can.
const USUAL_PORT = 4321;

const HELP = `Serves the guides and the playground to this machine alone, until you press Ctrl-C.

Usage: what-gets-deleted [serve] [--port PORT]

  -p, --port PORT   the port; 0 takes a free one (default: ${USUAL_PORT}, or a free one if that is taken)`;

const SITE = join(createRequire(import.meta.url).resolve("what-gets-deleted/package.json"), "../dist");

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`--port takes a number from 0 to 65535, not '${text}'.`);
}

function listen(port: number | undefined): Promise<StaticServer> {
  if (port !== undefined) return serveFolder(SITE, { port });
  return serveFolder(SITE, { port: USUAL_PORT }).catch(() => serveFolder(SITE));
}

export async function serveCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseCommand(args, { port: { type: "string", short: "p" } });
  if (values.help) {
    console.log(HELP);
    return EXIT.success;
  }
  if (positionals.length > 0) throw new UsageError(`Unexpected argument '${positionals[0]}'.`);
  const port = values.port === undefined ? undefined : readPort(values.port);
  if (!existsSync(join(SITE, "index.html"))) {
    console.error(`There is no built site in ${SITE}. Run \`npm run build\` first.`);
    return EXIT.failure;
  }
  try {
    const { url } = await listen(port);
    console.log(`What Gets Deleted is at ${url}\nPress Ctrl-C to stop.`);
    return EXIT.success;
  } catch (error) {
    console.error(`Cannot serve on port ${port}: ${messageOf(error)}. Choose another with --port.`);
    return EXIT.failure;
  }
}
