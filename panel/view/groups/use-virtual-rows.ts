import {
  elementScroll,
  measureElement,
  observeElementOffset,
  observeElementRect,
  Virtualizer,
} from '@tanstack/virtual-core';
import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { useRedraw } from '../common/use-redraw.ts';

const ROW_HEIGHT = 25;
/** Rows drawn beyond each edge, so that scrolling and the arrow keys find them ready. */
const OVERSCAN = 30;

/** Reading a new row's height would force a layout in mid-draw. The resize observer gives it before the paint. */
const measureLater: typeof measureElement<HTMLElement> = (row, entry, virtualizer) =>
  entry
    ? measureElement(row, entry, virtualizer)
    : (virtualizer.measurementsCache[virtualizer.indexFromElement(row)]?.size ?? ROW_HEIGHT);

/** Binds the virtualizer, which has no Preact adapter of its own. */
export function useVirtualRows(
  scroller: RefObject<HTMLDivElement | null>,
  keys: readonly string[],
): Virtualizer<HTMLDivElement, HTMLElement> {
  const redraw = useRedraw();
  const options = {
    count: keys.length,
    getItemKey: (index: number) => keys[index] ?? index,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    measureElement: measureLater,
    overscan: OVERSCAN,
    initialRect: { width: innerWidth, height: innerHeight },
    observeElementRect,
    observeElementOffset,
    scrollToFn: elementScroll,
    onChange: redraw,
  };
  const [virtualizer] = useState(() => new Virtualizer<HTMLDivElement, HTMLElement>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), [virtualizer]);
  useLayoutEffect(() => virtualizer._willUpdate());
  return virtualizer;
}
