import { type editor, languages, Range } from "monaco-editor/editor";
import { siteUrl } from "../../links.ts";
import { type Completion, completionsAt } from "../assist/completions.ts";
import { hoverAt } from "../assist/hovers.ts";
import type { Term } from "../assist/vocabulary.ts";
import type { EditorProps } from "../editor-props.ts";

/** Providers are global to Monaco, while each text has a section and models of its own. */
export const contexts = new WeakMap<editor.ITextModel, () => Pick<EditorProps, "section" | "models">>();

const KINDS: Record<Completion["kind"], languages.CompletionItemKind> = {
  macro: languages.CompletionItemKind.Function,
  method: languages.CompletionItemKind.Method,
  option: languages.CompletionItemKind.Property,
  value: languages.CompletionItemKind.EnumMember,
  model: languages.CompletionItemKind.Class,
  association: languages.CompletionItemKind.Field,
};

export const completionProvider: languages.CompletionItemProvider = {
  triggerCharacters: [".", ":", " ", '"'],
  provideCompletionItems(text, position) {
    const context = contexts.get(text)?.();
    if (!context) return { suggestions: [] };
    const before = text.getValue().slice(0, text.getOffsetAt(position));
    const { replaces, items } = completionsAt(before, context.section, context.models);
    const range = Range.fromPositions(position.delta(0, -replaces), position);
    return {
      suggestions: items.map((item, index) => ({
        // The space keeps the two apart in the row's text, as they are in its accessible name.
        label: { label: item.label, description: item.detail && ` ${item.detail}` },
        kind: KINDS[item.kind],
        insertText: item.insert ?? item.label,
        documentation: item.term && markdown(item.term),
        sortText: String(index).padStart(5, "0"),
        command: item.continues ? { id: "editor.action.triggerSuggest", title: "Suggest" } : undefined,
        range,
      })),
    };
  },
};

export const hoverProvider: languages.HoverProvider = {
  provideHover(text, position) {
    const hover = hoverAt(text.getValue(), text.getOffsetAt(position));
    if (!hover) return null;
    return {
      range: Range.fromPositions(text.getPositionAt(hover.start), text.getPositionAt(hover.end)),
      contents: [{ value: `\`${hover.title}\`` }, markdown(hover.term)],
    };
  },
};

function markdown({ summary, guide }: Term) {
  return { value: `${summary}\n\n[Read the guide](${siteUrl(`guides/${guide}/`)})` };
}
