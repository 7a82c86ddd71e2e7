import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Notice } from '../kit/notice';
import type { ViewProps } from '../views/view';

const NOTICE_MS = 5000;

/** The store's latest message. It floats, so that nothing moves under the pointer. */
export function Toast({ store }: ViewProps): VNode {
  const message = store.message.value;
  const dismiss = (): void => {
    store.message.value = undefined;
  };
  useEffect(() => {
    if (message?.tone !== 'info' || message.work) return;
    const timer = setTimeout(dismiss, NOTICE_MS);
    return () => clearTimeout(timer);
  }, [message]);
  return (
    <div class="toast">
      {message && (
        <Notice tone={message.tone} onDismiss={dismiss}>
          {message.text}
          {message.work && <progress aria-label="Progress" value={message.work.share} />}
        </Notice>
      )}
    </div>
  );
}
