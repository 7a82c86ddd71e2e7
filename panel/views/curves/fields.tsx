/** The lab's inputs. Each keeps what is being typed, and passes on only what is valid. */
import './fields.css';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../core/base/errors';
import { FormulaError } from '../../../core/motion/curves/syntax';

interface NumberProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step: number;
  onChange(value: number): void;
}

/** Text that is no number in range is marked, and gives way to the value when focus leaves. */
export function LiveNumberField({ label, value, min, max, step, onChange }: NumberProps): VNode {
  const [typed, setTyped] = useState<{ text: string; valid: boolean } | undefined>(undefined);
  return (
    <input
      type="number"
      aria-label={label}
      aria-invalid={typed?.valid === false}
      title={`From ${min} to ${max}`}
      {...{ min, max, step }}
      value={typed && (!typed.valid || Number(typed.text) === value) ? typed.text : value}
      onBlur={() => setTyped(undefined)}
      onInput={({ currentTarget: { value: text, valueAsNumber } }) => {
        const valid = valueAsNumber >= min && valueAsNumber <= max;
        setTyped({ text, valid });
        if (valid) onChange(valueAsNumber);
      }}
    />
  );
}

export function Slider(props: NumberProps): VNode {
  const { label, onChange, ...range } = props;
  const id = useId();
  return (
    <div class="lab-slider">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="range"
        {...range}
        onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
      />
      <LiveNumberField {...props} />
    </div>
  );
}

interface SourceProps {
  label: string;
  value: string;
  hint: string;
  /** Throws to refuse the text. */
  onChange(text: string): void;
}

export function SourceField({ label, value, hint, onChange }: SourceProps): VNode {
  const [draft, setDraft] = useState<{ text: string; error?: unknown }>({ text: value });
  const { text, error } = draft;
  const noteId = useId();
  useLayoutEffect(() => setDraft({ text: value }), [value]);

  function take(typed: string): void {
    try {
      onChange(typed);
      setDraft({ text: typed });
    } catch (refusal) {
      setDraft({ text: typed, error: refusal });
    }
  }

  return (
    <>
      <textarea
        class="lab-source"
        aria-label={label}
        aria-invalid={error !== undefined}
        aria-describedby={noteId}
        rows={Math.min(5, 2 + Math.floor(value.length / 60))}
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => take(currentTarget.value)}
      />
      <div id={noteId} class="lab-source-note" aria-live="polite">
        {error instanceof FormulaError && (
          <pre>
            {text.slice(Math.max(0, error.start - 60), error.start)}
            <mark>{text.slice(error.start, error.end).slice(0, 200) || ' '}</mark>
            {text.slice(error.end, error.end + 60)}
          </pre>
        )}
        {error === undefined ? (
          <span class="muted">{hint}</span>
        ) : (
          <span class="error-text">
            {error instanceof FormulaError && `Character ${error.start + 1}: `}
            {messageOf(error)}
          </span>
        )}
      </div>
    </>
  );
}
