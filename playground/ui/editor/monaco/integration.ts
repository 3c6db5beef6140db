import type { AstroIntegration } from "astro";

const PREFIX = "\0";
/** Keeps Vite and Astro from taking the module for a stylesheet. */
const SUFFIX = ".late-style.js";

/**
 * Makes Monaco's styles part of its script. Astro would link them from every page that can ever load Monaco, where
 * they would hold up the first paint of each guide, on phones too.
 */
export function lateMonacoStyles(): AstroIntegration {
  return {
    name: "late-monaco-styles",
    hooks: {
      "astro:config:setup": ({ updateConfig }) => {
        updateConfig({
          vite: {
            plugins: [
              {
                name: "late-monaco-styles",
                apply: "build",
                enforce: "pre",
                async resolveId(source, importer) {
                  if (!source.endsWith(".css") || !importer?.includes("/node_modules/monaco-editor/")) return null;
                  const resolved = await this.resolve(source, importer);
                  return resolved && PREFIX + resolved.id + SUFFIX;
                },
                load: (id) => (id.endsWith(SUFFIX) ? styleModule(id.slice(PREFIX.length, -SUFFIX.length)) : null),
              },
            ],
          },
        });
      },
    },
  };
}

function styleModule(file: string): string {
  return `import css from ${JSON.stringify(`${file}?inline`)};
    document.head.appendChild(document.createElement("style")).textContent = css;`;
}
