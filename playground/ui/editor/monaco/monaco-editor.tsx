import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { SourceRange } from "../../../scenario/result.ts";
import { siteUrl } from "../../links.ts";
import type { EditorProps, Marker, Selection } from "../editor-props.ts";
import { createEditor, disposeOfEditor } from "./create-editor.ts";
import { editor, MarkerSeverity, Range, Uri } from "./monaco.ts";

const SEVERITIES = {
  error: MarkerSeverity.Error,
  warning: MarkerSeverity.Warning,
  note: MarkerSeverity.Info,
  hint: MarkerSeverity.Hint,
};

interface Props extends EditorProps {
  /** The state of the plain editor that this one takes over from. */
  handover: { selection: Selection; focused: boolean } | null;
}

export function MonacoEditor(props: Props) {
  const { value, markers, highlight, focus } = props;
  const element = useRef<HTMLDivElement>(null);
  const instance = useRef<editor.IStandaloneCodeEditor | null>(null);
  const latest = useRef(props);
  latest.current = props;
  const settingValue = useRef(false);
  // The plain editor has served the request that stood at the handover.
  const servedFocus = useRef(props.handover ? focus : null);

  useLayoutEffect(() => {
    if (!element.current) return;
    const created = createEditor(element.current, () => latest.current);
    instance.current = created;
    created.onDidChangeModelContent(() => {
      if (!settingValue.current) latest.current.onChange(created.getValue());
    });
    takeOver(created, latest.current.handover);
    return () => disposeOfEditor(created, latest.current);
  }, []);

  useLayoutEffect(() => {
    const text = instance.current?.getModel();
    if (!text || text.getValue() === value) return;
    settingValue.current = true;
    replaceText(text, value);
    settingValue.current = false;
  }, [value]);

  useEffect(() => {
    const text = instance.current?.getModel();
    if (!text) return;
    editor.setModelMarkers(text, "playground", markers.map(toMonacoMarker));
    const errors = markers.filter(({ severity }) => severity === "error");
    const tints = instance.current?.createDecorationsCollection(errors.map(({ at }) => tint(at, "error")));
    return () => tints?.clear();
  }, [markers]);

  useEffect(() => {
    if (!highlight) return;
    instance.current?.revealRangeInCenterIfOutsideViewport(toRange(highlight));
    const tints = instance.current?.createDecorationsCollection([tint(highlight, "chosen")]);
    return () => tints?.clear();
  }, [highlight]);

  useEffect(() => {
    if (!focus || focus === servedFocus.current) return;
    servedFocus.current = focus;
    instance.current?.layout();
    if (focus.at) {
      instance.current?.setPosition(toRange(focus.at).getStartPosition());
      instance.current?.revealRangeInCenterIfOutsideViewport(toRange(focus.at));
    }
    instance.current?.focus();
  }, [focus]);

  return (
    <>
      <div class="wgd-monaco" ref={element} />
      <span class="wgd-editor-exit">Esc, then Tab, leaves the editor</span>
    </>
  );
}

function takeOver(instance: editor.IStandaloneCodeEditor, handover: Props["handover"]): void {
  const text = instance.getModel();
  if (!handover?.focused || !text) return;
  const { start, end } = handover.selection;
  const range = Range.fromPositions(text.getPositionAt(start), text.getPositionAt(end));
  instance.setSelection(range);
  instance.revealRange(range);
  instance.focus();
}

/** As one edit that can be undone, from the first difference on, so that the view stays where it was. */
function replaceText(text: editor.ITextModel, value: string): void {
  const old = text.getValue();
  let same = 0;
  while (same < old.length && old[same] === value[same]) same++;
  const lineStart = same === 0 ? 0 : old.lastIndexOf("\n", same - 1) + 1;
  const range = Range.fromPositions(text.getPositionAt(lineStart), text.getPositionAt(old.length));
  text.pushStackElement();
  text.pushEditOperations([], [{ range, text: value.slice(lineStart) }], () => null);
  text.pushStackElement();
}

function toRange(at: SourceRange): Range {
  return new Range(at.line, at.column, at.endLine, at.endColumn);
}

function toMonacoMarker({ at, severity, message, guide }: Marker): editor.IMarkerData {
  const code = guide === undefined ? undefined : { value: "guide", target: Uri.parse(siteUrl(guide)) };
  return { ...toRange(at), severity: SEVERITIES[severity], message, code };
}

function tint(at: SourceRange, kind: "error" | "chosen"): editor.IModelDeltaDecoration {
  const className = `wgd-mark-${kind}-line`;
  return { range: toRange(at), options: { isWholeLine: true, className, marginClassName: className } };
}
