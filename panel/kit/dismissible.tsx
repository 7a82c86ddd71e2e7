import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Notice } from './notice';

/** Once dismissed, it stays away until its `topic` changes. */
export function Dismissible(
  props: Parameters<typeof Notice>[0] & { topic: unknown },
): VNode | null {
  const [dismissed, setDismissed] = useState(false);
  useEffect(() => setDismissed(false), [props.topic]);
  return dismissed ? null : <Notice {...props} onDismiss={() => setDismissed(true)} />;
}
