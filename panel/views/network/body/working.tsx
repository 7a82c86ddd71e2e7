import type { VNode } from 'preact';

/** Stands in for a result. It shows only after a moment, so a quick one does not flash. */
export function Working({ children }: { children: string }): VNode {
  return (
    <p class="net-working muted" role="status">
      {children}
    </p>
  );
}
