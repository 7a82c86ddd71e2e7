/** A text area for text of any length. A browser lays out all of one, so a long text is edited in parts. */
import type { ComponentProps, VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { CopyButton } from './copy-button';
import { LinkButton } from './link-button';
import { fitsOnePart, partEnd, partStarts } from './text-parts';
import { useRedraw } from './use-redraw';

interface Props extends Omit<ComponentProps<'textarea'>, 'value' | 'onInput'> {
  value: string;
  /** Hears the whole text, with each line ended by LF, as a text area gives it. */
  onText(text: string): void;
}

const PART = { chars: 20_000, lines: 1000 };
/** What is being typed in may grow to this, before it is cut again. */
const MOST = { chars: 2 * PART.chars, lines: 2 * PART.lines };

const withLf = (text: string): string => text.replace(/\r\n?/g, '\n');

export function TextArea({ value, onText, ...rest }: Props): VNode {
  const redraw = useRedraw();
  const text = useMemo(() => withLf(value), [value]);
  // Counted from the two ends, so that typing between them moves neither.
  const hidden = useRef({ before: 0, after: 0 });
  const shown = (): string => text.slice(hidden.current.before, text.length - hidden.current.after);

  function showFrom(start: number): void {
    hidden.current = { before: start, after: text.length - partEnd(text, start, PART) };
  }

  if (fitsOnePart(text, MOST)) hidden.current = { before: 0, after: 0 };
  else if (hidden.current.before + hidden.current.after > text.length) showFrom(0);
  else if (!fitsOnePart(shown(), MOST)) showFrom(hidden.current.before);
  const { before, after } = hidden.current;
  const inParts = before + after > 0;
  const starts = useMemo(() => (inParts ? partStarts(text, PART) : []), [text, inParts]);

  const replaceShown = (typed: string): void =>
    onText(text.slice(0, before) + typed + text.slice(text.length - after));

  function onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    const field = event.currentTarget as HTMLTextAreaElement;
    if (field.readOnly || fitsOnePart(pasted, PART)) return;
    event.preventDefault();
    const { value: old, selectionStart, selectionEnd } = field;
    replaceShown(old.slice(0, selectionStart) + withLf(pasted) + old.slice(selectionEnd));
  }

  return (
    <div class="text-area">
      <textarea
        {...rest}
        spellcheck={false}
        value={shown()}
        onInput={({ currentTarget }) => replaceShown(currentTarget.value)}
        onPaste={onPaste}
      />
      {inParts && (
        <div class="text-parts muted">
          Long text is edited in parts:
          <select
            aria-label="Part of the text"
            value={starts.findLastIndex((start) => start <= before)}
            onChange={({ currentTarget }) => {
              showFrom(starts[currentTarget.selectedIndex] ?? 0);
              redraw();
            }}
          >
            {starts.map((_, index) => (
              <option key={index} value={index}>
                {index + 1} of {starts.length}
              </option>
            ))}
          </select>
          <CopyButton label="Copy all of the text" text={value} />
          {!rest.readOnly && <LinkButton onClick={() => onText('')}>Clear all</LinkButton>}
        </div>
      )}
    </div>
  );
}
