import type { ComponentChildren, VNode } from 'preact';

/** Padded content that takes the room that is left, and scrolls by keys too. */
export function Scroller({ children }: { children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so keys must reach it
    <div class="scroll" tabIndex={0}>
      {children}
    </div>
  );
}
