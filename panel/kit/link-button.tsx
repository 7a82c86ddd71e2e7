import type { ComponentChildren, VNode } from 'preact';

interface Props {
  onClick(): unknown;
  title?: string;
  children: ComponentChildren;
}

/** A button that reads as a link, for use inside a sentence or a notice. */
export function LinkButton(props: Props): VNode {
  return <button type="button" class="link" {...props} />;
}
