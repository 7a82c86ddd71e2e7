import type { VNode } from 'preact';
import { formatCount } from '../../../../core/base/format';
import type { FormField } from '../../../../core/network/requests/forms';
import { Scroller } from '../../../kit/scroller';
import { Pairs } from '../pairs';
import type { Reading } from './jobs/read';

export function FormView({ fields, count }: NonNullable<Reading['form']>): VNode {
  function shown({ value, fileName, contentType = 'no type' }: FormField): string {
    if (fileName !== undefined) return `File “${fileName}” (${contentType})`;
    return value ?? `Binary data (${contentType})`;
  }
  return (
    <Scroller>
      <Pairs pairs={fields.map((field) => [field.name, shown(field)])} />
      {count > fields.length && (
        <p class="muted">
          Only the first {formatCount(fields.length, 'field')} of {count.toLocaleString('en')} are
          listed. The Text view shows them all.
        </p>
      )}
    </Scroller>
  );
}
