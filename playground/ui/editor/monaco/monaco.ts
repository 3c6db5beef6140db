/** Monaco with only the features that the playground uses, and Ruby as its only language. */
import { languages } from "monaco-editor/editor";
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import "monaco-editor/features/bracketMatching/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/placeholderText/register";
import "monaco-editor/features/snippet/register";
import "monaco-editor/features/wordOperations/register";
import EditorWorker from "monaco-editor/editor/editor.worker?worker";
import { conf, language } from "monaco-editor/languages/definitions/ruby/ruby";
import { completionProvider, hoverProvider } from "./providers.ts";
import { followSiteTheme } from "./theme.ts";

export { editor, KeyCode, MarkerSeverity, Range, Uri } from "monaco-editor/editor";

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };
languages.register({ id: "ruby" });
languages.setLanguageConfiguration("ruby", conf);
languages.setMonarchTokensProvider("ruby", {
  ...language,
  // Monaco's grammar predates `key: value`, and would read `if:` as a keyword.
  tokenizer: {
    ...language.tokenizer,
    root: [[/\s*[a-z_]\w*[?!]?:(?!:)/, "string.s"], ...(language.tokenizer.root ?? [])],
  },
});
languages.registerCompletionItemProvider("ruby", completionProvider);
languages.registerHoverProvider("ruby", hoverProvider);
followSiteTheme();
