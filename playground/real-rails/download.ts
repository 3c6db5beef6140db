import { DOWNLOAD_BYTES, UNPACKED_BYTES } from "./asset.ts";

const GZIP_FIRST_BYTE = 0x1f;

/**
 * Fetches and unpacks the module, reporting progress out of `DOWNLOAD_BYTES`. Some hosts serve a `.gz` file with
 * `Content-Encoding`, and then it arrives unpacked already; the first byte tells which.
 */
export async function downloadRails(url: string, onProgress: (loaded: number) => void): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const isPacked = () => chunks[0]?.[0] === GZIP_FIRST_BYTE;
  try {
    const response = await fetch(url);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const reader = response.body.getReader();
    let received = 0;
    let reported = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value);
      received += read.value.length;
      const percent = Math.min(100, Math.floor((100 * received) / (isPacked() ? DOWNLOAD_BYTES : UNPACKED_BYTES)));
      if (percent > reported) onProgress((percent * DOWNLOAD_BYTES) / 100);
      reported = percent;
    }
    const bytes = new Blob(chunks).stream();
    const unpacked = isPacked() ? bytes.pipeThrough(new DecompressionStream("gzip")) : bytes;
    const wasm = new Uint8Array(await new Response(unpacked).arrayBuffer());
    if (wasm.length !== UNPACKED_BYTES) throw new Error("the file is cut short, or is another file");
    return wasm;
  } catch (cause) {
    throw new Error(`Its download failed: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}
