import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface TabsProps<T extends string> {
  label: string;
  tabs: readonly { id: T; label: ComponentChildren }[];
  selected: T;
  onSelect(id: NoInfer<T>): void;
  /** Stands at the far end of the row of tabs. */
  aside?: ComponentChildren;
  /** The selected tab's panel. */
  children: ComponentChildren;
}

export function Tabs<T extends string>({ label, tabs, selected, onSelect, aside, children }: TabsProps<T>) {
  const prefix = useId();

  function onKeyDown(event: KeyboardEvent) {
    const at = tabs.findIndex(({ id }) => id === selected);
    const moves = new Map([
      ["ArrowRight", (at + 1) % tabs.length],
      ["ArrowLeft", at - 1],
      ["Home", 0],
      ["End", -1],
    ]);
    const move = moves.get(event.key);
    const tab = move === undefined ? undefined : tabs.at(move);
    if (!tab) return;
    event.preventDefault();
    onSelect(tab.id);
    document.getElementById(`${prefix}-${tab.id}`)?.focus();
  }

  return (
    <>
      <div class="wgd-tabs">
        <div role="tablist" aria-label={label} class="wgd-tablist" onKeyDown={onKeyDown}>
          {tabs.map(({ id, label }) => (
            <button
              key={id}
              type="button"
              role="tab"
              class="wgd-tab"
              id={`${prefix}-${id}`}
              aria-selected={id === selected}
              aria-controls={`${prefix}-panel`}
              tabIndex={id === selected ? 0 : -1}
              onClick={() => onSelect(id)}
            >
              {label}
            </button>
          ))}
        </div>
        {aside}
      </div>
      <div
        key={selected}
        role="tabpanel"
        class="wgd-tabpanel"
        id={`${prefix}-panel`}
        aria-labelledby={`${prefix}-${selected}`}
      >
        {children}
      </div>
    </>
  );
}
