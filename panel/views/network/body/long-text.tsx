import type { VNode } from 'preact';
import { fitsOnePart } from '../../../kit/text-parts';
import { TextView } from './text-view';

/** Any header's value fits. */
const INLINE = { chars: 16_384, lines: 500 };

export const isLong = (text: string): boolean => !fitsOnePart(text, INLINE);

/** A value that is too long to stand among others, in a box that scrolls. */
export function LongText({ text }: { text: string }): VNode {
  return (
    <div class="net-long">
      <TextView text={text} />
    </div>
  );
}
