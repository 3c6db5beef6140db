/** Relative to the site's base. The name holds the package's version, so a cached copy is never a wrong one. */
export const RAILS_ASSET = "real-rails/rails-8.0.2-rc.1.wasm.gz";

/** Near enough to tell the reader before a download; a test holds both to the real file. */
export const DOWNLOAD_BYTES = 23_400_000;
export const UNPACKED_BYTES = 80_024_273;
