import type { VNode } from 'preact';
import { LinkButton } from '../../kit/link-button';
import type { TabProps } from './tab';

/** Says why cookies and the real headers are missing, where a switch would bring them. */
export function WireHint({ store, request }: TabProps): VNode | null {
  if (request.wire?.requestHeaders || request.imported || store.state.value?.wireDetails !== false)
    return null;
  return (
    <p class="muted">
      This is only what the page can see, which leaves out cookies and redirects.{' '}
      <LinkButton onClick={() => store.changeOptions({ wireDetails: true })}>
        Turn on wire details
      </LinkButton>{' '}
      to see them in later requests.
    </p>
  );
}
