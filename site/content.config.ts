import { defineCollection } from "astro:content";
import { docsSchema, i18nSchema } from "@astrojs/starlight/schema";
import { glob } from "astro/loaders";
import { z } from "astro/zod";

export const collections = {
  docs: defineCollection({
    loader: glob({ base: "./content/docs", pattern: "**/*.mdx" }),
    // The summary is the page's line on the home page.
    schema: docsSchema({ extend: z.object({ summary: z.string().optional() }) }),
  }),
  i18n: defineCollection({
    loader: () => [{ id: "en", "pagefind.placeholder": "A method, an option or an error message" }],
    schema: i18nSchema(),
  }),
};
