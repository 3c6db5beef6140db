const PAGES = import.meta.glob<string>("../../content/docs/**/*.mdx", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The route of the page that embeds each scenario, and so states its outcome. */
export const EMBEDDING_PAGES: ReadonlyMap<string, string> = new Map(
  Object.entries(PAGES).flatMap(([path, text]) => {
    const route = path.replace("../../content/docs", "").replace(/(\/index)?\.mdx$/, "/");
    return [...text.matchAll(/<(?:Example|Eras)\s+file="([^"]+)"/g)].map(([, name = ""]) => [name, route] as const);
  }),
);
