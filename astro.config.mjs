import { satteri } from "@astrojs/markdown-satteri";
import preact from "@astrojs/preact";
import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import { realRails } from "./playground/real-rails/integration.ts";
import { lateMonacoStyles } from "./playground/ui/editor/monaco/integration.ts";
import { baseLinks } from "./site/integrations/base-links.ts";
import { checkLinks } from "./site/integrations/check-links.ts";
import { SIDEBAR } from "./site/navigation.ts";
import publish from "./site/publish/index.ts";

const base = process.env.SITE_BASE || "/";

export default defineConfig({
  site: process.env.SITE_URL || "http://localhost:4321",
  base,
  trailingSlash: "always",
  srcDir: "./site",
  publicDir: "./site/public",
  prefetch: false,
  devToolbar: { enabled: false },
  // Monaco is one large chunk, loaded late. The tests hold each page to its own budget.
  vite: { worker: { format: "es" }, build: { chunkSizeWarningLimit: 5000 } },
  markdown: {
    processor: satteri({ hastPlugins: [baseLinks(base)] }),
    shikiConfig: { theme: "css-variables", wrap: true },
  },
  integrations: [
    starlight({
      title: "What Gets Deleted",
      description: "See the SQL, the surviving rows and the reasons when Active Record deletes.",
      logo: { src: "./site/public/favicon.svg" },
      expressiveCode: false,
      sidebar: SIDEBAR,
      disable404Route: true,
      components: {
        Footer: "./site/components/chrome/Footer.astro",
        Head: "./site/components/chrome/Head.astro",
        Hero: "./site/components/chrome/Hero.astro",
        SocialIcons: "./site/components/chrome/HeaderLinks.astro",
      },
      customCss: ["./site/styles/site.css"],
      markdown: { processedDirs: ["./content/docs"] },
    }),
    preact(),
    checkLinks(),
    realRails(),
    lateMonacoStyles(),
    publish(),
  ],
});
