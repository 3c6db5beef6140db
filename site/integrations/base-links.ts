import type { satteri } from "@astrojs/markdown-satteri";

type HastPlugin = NonNullable<NonNullable<Parameters<typeof satteri>[0]>["hastPlugins"]>[number];

/** Lets pages link to `/guides/…` wherever the site is hosted. */
export function baseLinks(base: string): HastPlugin {
  const prefix = `/${base}/`.replace(/\/+/g, "/");
  return {
    name: "base-links",
    element: {
      filter: ["a"],
      visit(node, context) {
        const href = node.properties?.href;
        if (typeof href === "string" && /^\/(?!\/)/.test(href))
          context.setProperty(node, "href", prefix + href.slice(1));
      },
    },
  };
}
