import { WASI } from "@bjorn3/browser_wasi_shim";
import type { Location, ProgramNode } from "@ruby/prism/src/nodes.js";
import { parsePrism } from "@ruby/prism/src/parsePrism.js";
import { reserveStack, withLargeStack } from "./prism-stack.ts";
import { Source, type SourceRange } from "./source.ts";

export interface ParseProblem {
  /** `limit`: nested too deeply to read. `unsupported`: valid Ruby that this parser cannot represent. */
  kind: "syntax" | "limit" | "unsupported";
  /** Prism's name for the mistake, such as `def_term`. */
  type: string;
  message: string;
  at: SourceRange;
}

export interface ParsedRuby {
  /** Prism's tree, as far as it could recover from `errors`. Null where it could not read the text at all. */
  program: ProgramNode | null;
  /** Gives the range and the text of any node's `location`. */
  source: Source;
  errors: ParseProblem[];
  comments: Location[];
}

export interface RubyParser {
  /** Reads Ruby 3.3. It never throws. `section` is the name that ranges carry; `locals` are taken as declared. */
  parse(text: string, section?: string, locals?: string[]): ParsedRuby;
}

function instantiate(module: WebAssembly.Module): WebAssembly.Exports {
  const wasi = new WASI([], [], [], { debug: false });
  const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport });
  const { memory } = exports;
  if (!(memory instanceof WebAssembly.Memory)) throw new Error("This file is not Prism.");
  reserveStack(memory);
  wasi.initialize({ exports: { ...exports, memory } });
  return exports;
}

function unreadable(source: Source, kind: ProblemKind, message: string): ParsedRuby {
  const at = source.range({ startOffset: 0, length: 0 });
  return { program: null, source, errors: [{ kind, type: kind, message, at }], comments: [] };
}

type ProblemKind = ParseProblem["kind"];

export async function createParser(wasm: BufferSource): Promise<RubyParser> {
  const module = await WebAssembly.compile(withLargeStack(wasm));
  let prism = instantiate(module);

  function parse(text: string, section = "", locals: string[] = []): ParsedRuby {
    const source = new Source(text, section);
    let undecodable = false;
    try {
      // parsePrism measures a local's name in UTF-16 units, so only ASCII names can be passed.
      const scopes = locals.length > 0 ? [locals.filter((name) => /^\w+$/.test(name))] : undefined;
      const { value, errors, comments } = parsePrism(prism, text, { version: "3.3", encoding: false, scopes });
      return {
        program: value,
        source,
        errors: errors.map(({ type, message, location }) => ({
          kind: "syntax",
          type,
          message,
          at: source.range(location),
        })),
        comments: comments.map((comment) => comment.location),
      };
    } catch (error) {
      // A browser's TextDecoder refuses a literal such as "\xff" with a TypeError. All else is a stack overflow.
      undecodable = error instanceof TypeError;
    }
    prism = instantiate(module);
    return undecodable
      ? unreadable(source, "unsupported", "A string that is not valid UTF-8 is not covered.")
      : unreadable(source, "limit", "The code is nested too deeply to read.");
  }

  return { parse };
}
