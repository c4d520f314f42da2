import { type RefObject, useLayoutEffect, useRef } from 'react';

/** Scrolls a pane, and never the page, to the first element that matches, whenever `occasion` changes. */
export function useReveal<Pane extends HTMLElement>(
  selector: string,
  occasion: unknown,
): RefObject<Pane | null> {
  const ref = useRef<Pane>(null);
  useLayoutEffect(() => {
    const pane = ref.current;
    const target = pane?.querySelector(selector)?.getBoundingClientRect();
    if (!pane || !target) return;
    const { top, bottom, height } = pane.getBoundingClientRect();
    const margin = Math.min(60, height / 6);
    if (target.top < top + margin || target.bottom > bottom - margin / 2)
      pane.scrollTop += target.top - top - Math.max(margin, (height - target.height) / 2);
  }, [selector, occasion]);
  return ref;
}
