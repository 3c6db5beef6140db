import { useState } from "preact/hooks";

const [LEAST, MOST, STEP] = [20, 80, 4];

interface Props {
  label: string;
  /** The direction of the line itself. */
  orientation: "vertical" | "horizontal";
  /** The share of the parent before the line, in percent. The parent gets it as `--split`. */
  initial: number;
}

/** The line between two panes, moved by dragging or by the arrow keys. */
export function Splitter({ label, orientation, initial }: Props) {
  const [share, setShare] = useState(initial);
  const vertical = orientation === "vertical";
  const move = (line: HTMLElement, percent: number) => {
    const clamped = Math.round(Math.min(MOST, Math.max(LEAST, percent)) * 10) / 10;
    line.parentElement?.style.setProperty("--split", `${clamped}%`);
    setShare(clamped);
  };

  return (
    <hr
      class={`wgd-splitter ${orientation}`}
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={share}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
        const box = currentTarget.parentElement?.getBoundingClientRect();
        if (!box || !currentTarget.hasPointerCapture(pointerId)) return;
        move(currentTarget, 100 * (vertical ? (clientX - box.left) / box.width : (clientY - box.top) / box.height));
      }}
      onDblClick={({ currentTarget }) => move(currentTarget, initial)}
      onKeyDown={(event) => {
        const direction = (vertical ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"]).indexOf(event.key);
        if (direction >= 0) move(event.currentTarget, share + (direction === 0 ? -STEP : STEP));
      }}
    />
  );
}
