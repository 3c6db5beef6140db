import preact from "@astrojs/preact";
import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import { realRails } from "./playground/real-rails/integration.ts";
import publish from "./site/publish/index.ts";

export default defineConfig({
  site: process.env.SITE_URL || "http://localhost:4321",
  base: process.env.SITE_BASE || "/",
  trailingSlash: "always",
  srcDir: "./site",
  publicDir: "./site/public",
  prefetch: false,
  devToolbar: { enabled: false },
  vite: { worker: { format: "es" } },
  integrations: [
    starlight({
      title: "What Gets Deleted",
      description: "See the SQL, the surviving rows and the reasons when Active Record deletes.",
      customCss: ["./site/styles/site.css"],
      markdown: { processedDirs: ["./content/docs"] },
    }),
    preact(),
    realRails(),
    publish(),
  ],
});
