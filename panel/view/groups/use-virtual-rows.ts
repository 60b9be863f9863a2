import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import type { RefObject } from 'preact';
import { useLayoutEffect, useReducer, useState } from 'preact/hooks';

const ROW_HEIGHT = 25;
/** Rows drawn beyond each edge, so that scrolling and the arrow keys find them ready. */
const OVERSCAN = 30;

/** Binds the virtualizer, which has no Preact adapter of its own. */
export function useVirtualRows(
  scroller: RefObject<HTMLDivElement | null>,
  keys: readonly string[],
): Virtualizer<HTMLDivElement, HTMLElement> {
  const [, redraw] = useReducer((count: number, _action: undefined) => count + 1, 0);
  const options = {
    count: keys.length,
    getItemKey: (index: number) => keys[index] ?? index,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: OVERSCAN,
    initialRect: { width: innerWidth, height: innerHeight },
    observeElementRect,
    observeElementOffset,
    scrollToFn: elementScroll,
    onChange: () => redraw(undefined),
  };
  const [virtualizer] = useState(() => new Virtualizer<HTMLDivElement, HTMLElement>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), [virtualizer]);
  useLayoutEffect(() => virtualizer._willUpdate());
  return virtualizer;
}
