import type { ComponentChildren, VNode } from 'preact';

interface Props {
  title: string;
  closed?: boolean;
  children: ComponentChildren;
}

export function Section({ title, closed, children }: Props): VNode {
  return (
    <details class="net-section" open={!closed}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}
