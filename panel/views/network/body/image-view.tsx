import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { toBase64 } from '../../../../core/base/base64';
import { bodyBytes } from '../../../../core/protocol/body';
import type { Body } from '../../../../core/protocol/records/body';
import { EmptyState } from '../../../kit/empty-state';
import { Scroller } from '../../../kit/scroller';

/** A browser parses and draws an SVG on the panel's own thread, and no worker can. */
const MAX_UNASKED_SVG_CHARS = 200_000;

/** A data URL in an `<img>`: an SVG runs no script there, nor as the extension if it is opened. */
export function ImageView({ body, type }: { body: Body; type: string }): VNode {
  const [caption, setCaption] = useState('');
  const base64 = useMemo(() => ('text' in body ? toBase64(bodyBytes(body)) : body.base64), [body]);
  const [asked, setAsked] = useState(false);
  if (type.includes('svg') && base64.length > MAX_UNASKED_SVG_CHARS && !asked) {
    return (
      <EmptyState title="This SVG is large">
        <p>The panel may freeze while the browser draws it.</p>
        <button type="button" onClick={() => setAsked(true)}>
          Draw it
        </button>
      </EmptyState>
    );
  }
  return (
    <Scroller>
      <img
        class="net-image"
        decoding="async"
        alt="The body"
        src={`data:${type};base64,${base64}`}
        onLoad={({ currentTarget: image }) =>
          setCaption(`${image.naturalWidth} × ${image.naturalHeight} px`)
        }
        onError={() => setCaption('The browser cannot draw this image.')}
      />
      <p class="muted">{caption}</p>
    </Scroller>
  );
}
