import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from "@tanstack/virtual-core";
import type { RefObject } from "preact";
import { useLayoutEffect, useReducer, useState } from "preact/hooks";

/** The part of a long list that is in view. */
export interface ListWindow {
  /** The items to render, by index. */
  indexes: number[];
  /** The room, in pixels, to leave for the items above and below. */
  above: number;
  below: number;
  /** A ref for each item's element, which must carry `data-index`. */
  measure?(element: HTMLElement | null): void;
  /** Scrolls the list, and never the page. */
  scrollTo(index: number): void;
}

interface Options {
  count: number;
  /** Up to this many items are simply all rendered, so that the browser's own search finds them. */
  wholeUpTo: number;
  estimate: number;
  /** The height of a sticky header. */
  header?: number;
}

/** Brings the item into view by the least movement. Unlike `scrollIntoView`, it never moves the page. */
export function scrollWithin(scroller: Element, item: Element, topMargin: number): void {
  const [outer, inner] = [scroller.getBoundingClientRect(), item.getBoundingClientRect()];
  scroller.scrollTop += Math.min(inner.top - outer.top - topMargin, Math.max(inner.bottom - outer.bottom, 0));
}

export function useWindow(
  scroller: RefObject<HTMLElement>,
  { count, wholeUpTo, estimate, header = 0 }: Options,
): ListWindow {
  const [, rerender] = useReducer<number, void>((renders) => renders + 1, 0);
  const enabled = count > wholeUpTo;
  const options = {
    count,
    enabled,
    getScrollElement: () => scroller.current,
    estimateSize: () => estimate,
    initialRect: { width: 0, height: 400 },
    overscan: 10,
    scrollMargin: header,
    scrollPaddingStart: header,
    observeElementRect,
    observeElementOffset,
    scrollToFn: elementScroll,
    onChange: () => rerender(),
  };
  const [virtualizer] = useState(() => new Virtualizer<HTMLElement, HTMLElement>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), [virtualizer]);
  useLayoutEffect(() => virtualizer._willUpdate());

  if (!enabled) {
    const scrollTo = (index: number) => {
      const item = scroller.current?.querySelector(`[data-index="${index}"]`);
      if (scroller.current && item) scrollWithin(scroller.current, item, header);
    };
    return { indexes: Array.from({ length: count }, (_, index) => index), above: 0, below: 0, scrollTo };
  }
  const items = virtualizer.getVirtualItems();
  return {
    indexes: items.map(({ index }) => index),
    above: (items[0]?.start ?? header) - header,
    below: virtualizer.getTotalSize() + header - (items.at(-1)?.end ?? header),
    measure: virtualizer.measureElement,
    scrollTo: (index) => virtualizer.scrollToIndex(index),
  };
}
