import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { Icon } from "./icon.tsx";
import "./menu.css";

interface Props {
  label: string;
  /** Shows three dots in place of the label. */
  iconOnly?: boolean;
  /** The edge of the button that the list hangs from. */
  align?: "start" | "end";
  /** Buttons and links. */
  children: ComponentChildren;
}

/** A button that discloses a list. Arrow keys move in it; Escape, a choice or leaving closes it. */
export function Menu({ label, iconOnly, align = "start", children }: Props) {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const id = useId();

  useEffect(() => {
    const menu = root.current;
    if (!open || !menu) return;
    const closed = new AbortController();
    const close = () => {
      setOpen(false);
      button.current?.focus();
    };
    const closeIfOutside = ({ target }: Event) => target instanceof Node && !menu.contains(target) && setOpen(false);
    document.addEventListener("pointerdown", closeIfOutside, closed);
    document.addEventListener("focusin", closeIfOutside, closed);
    menu.addEventListener(
      "click",
      ({ target }) => target instanceof Element && target.closest(".wgd-menu-item") && close(),
      closed,
    );
    menu.addEventListener("keydown", (event) => (event.key === "Escape" ? close() : moveFocus(menu, event)), closed);
    return () => closed.abort();
  }, [open]);

  return (
    <div class="wgd-menu" ref={root}>
      <button
        type="button"
        class="wgd-button quiet"
        ref={button}
        aria-label={iconOnly ? label : undefined}
        aria-expanded={open}
        aria-controls={id}
        onClick={() => setOpen(!open)}
      >
        {!iconOnly && label}
        <Icon name={iconOnly ? "more" : "chevron"} />
      </button>
      <div id={id} class={`wgd-menu-list ${align}`} hidden={!open}>
        {open && children}
      </div>
    </div>
  );
}

function moveFocus(menu: HTMLElement, event: KeyboardEvent): void {
  const items = [...menu.querySelectorAll<HTMLElement>(".wgd-menu-item")];
  const place = items.findIndex((item) => item.matches(":focus"));
  const targets = new Map([
    ["ArrowDown", (place + 1) % items.length],
    ["ArrowUp", Math.max(place, 0) - 1],
    ["Home", 0],
    ["End", -1],
  ]);
  const target = targets.get(event.key);
  if (target === undefined) return;
  event.preventDefault();
  items.at(target)?.focus();
}

export function MenuItem(props: { hint?: string; current?: boolean; onChoose(): void; children: ComponentChildren }) {
  return (
    <button type="button" class="wgd-menu-item" aria-current={props.current || undefined} onClick={props.onChoose}>
      {props.children}
      {props.hint && <small>{props.hint}</small>}
    </button>
  );
}
