import type { Section } from "../../../scenario/scenario.ts";
import type { EditorProps } from "../editor-props.ts";
import { editor, KeyCode } from "./monaco.ts";
import { contexts } from "./providers.ts";

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  tabSize: 2,
  detectIndentation: false,
  fontSize: 13,
  lineHeight: 20,
  padding: { top: 10, bottom: 10 },
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 15,
  wordWrap: "on",
  wrappingIndent: "indent",
  minimap: { enabled: false },
  folding: false,
  renderFinalNewline: "on",
  autoIndent: "full",
  guides: { indentation: false },
  renderLineHighlight: "none",
  overviewRulerLanes: 0,
  overviewRulerBorder: false,
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, useShadows: false, verticalScrollbarSize: 10 },
  fixedOverflowWidgets: true,
  wordBasedSuggestions: "off",
  // Enter at the end of a finished word must start a new line, not pick a longer word.
  acceptSuggestionOnEnter: "smart",
  tabFocusMode: true,
  // A real textarea is what assistive tools and input methods know best.
  editContext: false,
};

interface Shelved {
  identity: number;
  text: editor.ITextModel;
  view: editor.ICodeEditorViewState | null;
}

/** The texts of editors that may come back. */
const shelf = new Map<Section, Shelved>();

function takeFromShelf({ section, identity }: EditorProps): Shelved | undefined {
  const shelved = shelf.get(section);
  shelf.delete(section);
  if (shelved?.identity === identity) return shelved;
  shelved?.text.dispose();
}

export function disposeOfEditor(instance: editor.IStandaloneCodeEditor, { section, identity }: EditorProps): void {
  const [text, view] = [instance.getModel(), instance.saveViewState()];
  instance.dispose();
  if (text && identity !== undefined) {
    shelf.get(section)?.text.dispose();
    shelf.set(section, { identity, text, view });
  } else text?.dispose();
}

function createText(value: string): editor.ITextModel {
  const text = editor.createModel(value, "ruby");
  text.setEOL(editor.EndOfLineSequence.LF);
  return text;
}

/** An editor wired to the latest props. */
export function createEditor(element: HTMLElement, props: () => EditorProps): editor.IStandaloneCodeEditor {
  const shelved = takeFromShelf(props());
  const text = shelved?.text ?? createText(props().value);
  contexts.set(text, props);
  const instance = editor.create(element, {
    ...OPTIONS,
    model: text,
    ariaLabel: props().label,
    placeholder: props().placeholder,
    fontFamily: getComputedStyle(element).fontFamily,
  });
  instance.restoreViewState(shelved?.view ?? null);
  instance.onDidBlurEditorText(() => props().onBlur?.());
  instance.onDidPaste(({ range }) => props().onPaste?.(text.getValueInRange(range)));
  letTabLeave(instance);
  if (props().fit) growWithText(instance, element);
  void document.fonts.ready.then(() => editor.remeasureFonts());
  return instance;
}

/** Tab indents only once the reader is working in the editor, and leaves it again after Escape. */
function letTabLeave(instance: editor.IStandaloneCodeEditor): void {
  const tabLeaves = (tabFocusMode: boolean) => instance.updateOptions({ tabFocusMode });
  instance.onMouseDown(() => tabLeaves(false));
  instance.onDidBlurEditorText(() => tabLeaves(true));
  instance.onKeyDown(({ keyCode }) => {
    if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift) tabLeaves(keyCode === KeyCode.Escape);
  });
}

function growWithText(instance: editor.IStandaloneCodeEditor, element: HTMLElement): void {
  const resize = () => {
    element.style.height = `${Math.max(60, Math.min(instance.getContentHeight(), 640))}px`;
  };
  instance.onDidContentSizeChange(resize);
  resize();
}
