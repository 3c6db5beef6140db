import { editor } from "monaco-editor/editor";

const THEME = "what-gets-deleted";

const TOKEN_COLOURS = {
  "": "ink",
  comment: "code-comment",
  keyword: "code-keyword",
  string: "code-string",
  "string.s": "code-symbol",
  regexp: "code-string",
  number: "code-number",
  "constructor.identifier": "code-constant",
  delimiter: "ink",
  predefined: "ink",
};

const EDITOR_COLOURS = {
  "editor.background": "surface",
  "editor.foreground": "ink",
  "editor.placeholder.foreground": "muted",
  "editorCursor.foreground": "accent",
  "editorLineNumber.foreground": "muted",
  "editorLineNumber.activeForeground": "ink",
  "editorError.foreground": "gone",
  "editorWarning.foreground": "alarm",
  "editorHint.foreground": "muted",
  "editorInfo.foreground": "accent",
  "editorBracketMatch.background": "sunken",
  "editorBracketMatch.border": "line-strong",
  "editorBracketHighlight.foreground1": "ink",
  "editorBracketHighlight.foreground2": "ink",
  "editorBracketHighlight.foreground3": "ink",
  "editorBracketHighlight.unexpectedBracket.foreground": "gone",
  "editorWidget.background": "surface",
  "editorWidget.foreground": "text",
  "editorWidget.border": "line",
  "editorHoverWidget.border": "line-strong",
  "editorSuggestWidget.border": "line-strong",
  "editorSuggestWidget.selectedBackground": "accent-tint",
  "editorSuggestWidget.selectedForeground": "ink",
  "editorSuggestWidget.selectedIconForeground": "ink",
  "editorSuggestWidget.highlightForeground": "accent",
  "editorSuggestWidget.focusHighlightForeground": "accent",
  "list.hoverBackground": "sunken",
  "textLink.foreground": "accent",
  "textCodeBlock.background": "sunken",
};

/** Gives Monaco the site's colours, now and whenever the page's theme changes. */
export function followSiteTheme(): void {
  applyTheme();
  new MutationObserver(applyTheme).observe(document.documentElement, { attributeFilter: ["data-theme"] });
}

function applyTheme(): void {
  const probe = document.body.appendChild(document.createElement("span"));
  // Monaco takes only hex, and a token may be written as `light-dark()`: the browser resolves it.
  const hex = (token: string) => {
    probe.style.color = `var(--wgd-${token})`;
    const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
    return `#${channels
      .slice(0, 3)
      .map((channel) => Number(channel).toString(16).padStart(2, "0"))
      .join("")}`;
  };
  editor.defineTheme(THEME, {
    base: document.documentElement.dataset.theme === "light" ? "vs" : "vs-dark",
    inherit: false,
    rules: Object.entries(TOKEN_COLOURS).map(([token, colour]) => ({ token, foreground: hex(colour) })),
    colors: Object.fromEntries(Object.entries(EDITOR_COLOURS).map(([name, colour]) => [name, hex(colour)])),
  });
  editor.setTheme(THEME);
  probe.remove();
}
