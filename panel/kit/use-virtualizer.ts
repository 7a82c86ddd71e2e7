import {
  elementScroll,
  observeElementOffset,
  observeElementRect,
  Virtualizer,
} from '@tanstack/virtual-core';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { useRedraw } from './use-redraw';

interface Items {
  count: number;
  /** How many exist beyond each edge. */
  overscan: number;
  estimateSize(index: number): number;
}

/** Says which items of a scrolling element are in sight, and renders again when that changes. */
export function useVirtualizer(
  scroller: RefObject<HTMLDivElement | null>,
  items: Items,
): Virtualizer<HTMLDivElement, Element> {
  const redraw = useRedraw();
  const options = {
    ...items,
    getScrollElement: () => scroller.current,
    scrollToFn: elementScroll,
    observeElementRect,
    observeElementOffset,
    onChange: () => redraw(),
  };
  const virtualizer = useMemo(() => new Virtualizer<HTMLDivElement, Element>(options), []);
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => virtualizer._willUpdate());
  return virtualizer;
}
