/** Copies a record as code, in the language of the user's choice. */
import './copy-as.css';
import { Copy } from 'lucide-preact';
import type { VNode } from 'preact';
import { LANGUAGES } from '../../../core/motion/curves/export/languages';
import { takeOfRecord } from '../../../core/motion/curves/export/take';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { CopyButton } from '../../kit/copy-button';
import { Popover } from '../../kit/popover';
import { watchFit } from './fits';

export function CopyAs({ record }: { record: AnimationRecord }): VNode | null {
  // The fit is there before the click, since a browser lets only a click's own task copy.
  const { pending, fitted } = watchFit(record);
  if (record.canvas) return null;
  return (
    <Popover icon={Copy} label="Copy as…" text="Copy as…">
      <div class="copy-as">
        {pending && <span class="muted">Fitting its curve…</span>}
        {!pending &&
          LANGUAGES.map(({ id, title, write }) => (
            <CopyButton
              key={id}
              label={`Copy as ${title}`}
              text={() => write(takeOfRecord(record, fitted))}
            >
              {title}
            </CopyButton>
          ))}
      </div>
    </Popover>
  );
}
