import { Fd, Inode, PreopenDirectory, WASI, wasi } from "@bjorn3/browser_wasi_shim";
import { inMebibytes, MESSAGE_BYTES, Stopped } from "../limits.ts";

/** Takes a line that Ruby wrote to `/host`, and gives the text that Ruby will read back. */
export type Responder = (request: string) => string;

const NEWLINE = 10;
const LENGTH_DIGITS = 10;

/**
 * The whole operating system that Ruby sees: no arguments, no environment, a terminal that leads nowhere, and a
 * directory that holds only the channel `/host`. Ruby's and Rails' own files are packed inside the wasm module.
 */
export function createSystem(respond: Responder): WASI {
  const root = new ReadOnlyDirectory("/", new Map([["host", new ChannelFile(respond)]]));
  return new WASI([], [], [new Device(), new Device(), new Device(), root], { debug: false });
}

/**
 * Replaces every import behind Ruby's `js` library. No JavaScript value can then enter the module, whatever Ruby
 * code runs inside it.
 */
export function cutOffJavaScript(imports: WebAssembly.Imports): void {
  const bridge = imports["rb-js-abi-host"] ?? {};
  for (const name of Object.keys(bridge)) {
    bridge[name] = () => {
      throw new Stopped(
        "JavaScript is out of reach here: a scenario has its database and nothing else.",
        "SecurityError",
      );
    };
  }
}

/** Reads as empty, and forgets what is written. */
class Device extends Fd {
  override fd_fdstat_get() {
    const fdstat = new wasi.Fdstat(wasi.FILETYPE_REGULAR_FILE, 0);
    fdstat.fs_rights_base = BigInt(wasi.RIGHTS_FD_READ | wasi.RIGHTS_FD_WRITE);
    return { ret: wasi.ERRNO_SUCCESS, fdstat };
  }

  override fd_filestat_get() {
    return { ret: wasi.ERRNO_SUCCESS, filestat: new wasi.Filestat(0n, wasi.FILETYPE_REGULAR_FILE, 0n) };
  }

  override fd_read(_size: number): { ret: number; data: Uint8Array } {
    return { ret: wasi.ERRNO_SUCCESS, data: new Uint8Array() };
  }

  override fd_write(data: Uint8Array) {
    return { ret: wasi.ERRNO_SUCCESS, nwritten: data.length };
  }
}

class Channel extends Device {
  readonly #respond: Responder;
  readonly #decoder = new TextDecoder();
  #request = "";
  #reply = new Uint8Array();

  constructor(respond: Responder) {
    super();
    this.#respond = respond;
  }

  override fd_write(data: Uint8Array) {
    if (this.#request.length + data.length > MESSAGE_BYTES) {
      throw new Stopped(`A statement or the result grew past ${inMebibytes(MESSAGE_BYTES)}.`);
    }
    this.#request += this.#decoder.decode(data, { stream: true });
    if (data.at(-1) === NEWLINE) {
      this.#reply = withLength(this.#respond(this.#request));
      this.#request = "";
    }
    return super.fd_write(data);
  }

  override fd_read(size: number) {
    const data = this.#reply.subarray(0, size);
    this.#reply = this.#reply.subarray(size);
    return { ret: wasi.ERRNO_SUCCESS, data };
  }
}

function withLength(text: string): Uint8Array<ArrayBuffer> {
  const encoder = new TextEncoder();
  const bytes = encoder.encode("0".repeat(LENGTH_DIGITS) + text);
  encoder.encodeInto(String(bytes.length - LENGTH_DIGITS).padStart(LENGTH_DIGITS, "0"), bytes);
  return bytes;
}

class ChannelFile extends Inode {
  readonly #respond: Responder;

  constructor(respond: Responder) {
    super();
    this.#respond = respond;
  }

  override path_open() {
    return { ret: wasi.ERRNO_SUCCESS, fd_obj: new Channel(this.#respond) };
  }

  override stat() {
    return new wasi.Filestat(this.ino, wasi.FILETYPE_REGULAR_FILE, 0n);
  }
}

/** Files would only be in memory, but they would be memory without a limit, and outlive their scenario. */
class ReadOnlyDirectory extends PreopenDirectory {
  override path_open(...request: Parameters<PreopenDirectory["path_open"]>) {
    const [, path] = request;
    return path === "host" ? super.path_open(...request) : { ret: wasi.ERRNO_NOENT, fd_obj: null };
  }

  override path_create_directory() {
    return wasi.ERRNO_ROFS;
  }

  override path_link() {
    return wasi.ERRNO_ROFS;
  }

  override path_unlink() {
    return { ret: wasi.ERRNO_ROFS, inode_obj: null };
  }

  override path_unlink_file() {
    return wasi.ERRNO_ROFS;
  }
}
