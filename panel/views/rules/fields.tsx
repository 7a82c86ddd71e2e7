/** The labelled fields of a draft, each with its own refusal or caution under it. */
import { CircleAlert, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Caution } from '../../../core/network/rules/cautions';
import type { RuleError } from '../../../core/network/rules/check';
import type { Draft } from '../../../core/network/rules/draft';
import { TextArea } from '../../kit/text-area';
import { Toggle } from '../../kit/toggle';

export interface Form {
  draft: Draft;
  change(changes: Partial<Draft>): void;
  refusal?: RuleError;
  cautions: Caution[];
  readOnly?: boolean;
}

/** Each field of a draft, and what a `RuleError` may call it. */
const PATHS = {
  pattern: ['match.url'],
  method: ['match.method'],
  operation: ['match.operation'],
  bodyIncludes: ['match.bodyIncludes'],
  delayMs: ['action.ms'],
  waitMs: ['action.delayMs'],
  mapTo: ['action.mapTo'],
  responsePatch: ['action.responsePatch'],
  url: ['action.url'],
  requestHeaders: ['action.requestHeaders'],
  requestBody: ['action.requestBody'],
  status: ['action.status'],
  responseHeaders: ['action.responseHeaders', 'action.headers'],
  responseBody: ['action.responseBody', 'action.body'],
};

interface FieldProps {
  form: Form;
  name: keyof typeof PATHS;
  label: string;
  placeholder?: string;
  /** Makes it a text area. */
  rows?: number;
  /** Its width in characters. Without one it fills the row. */
  size?: number;
}

/** A text area turns CRLF into LF, which would break a multipart body. */
const withLineEndsOf = (before: string, typed: string): string =>
  before.includes('\r\n') && !/(?<!\r)\n/.test(before) ? typed.replaceAll('\n', '\r\n') : typed;

export function Field({ form, name, label, placeholder, rows, size }: FieldProps): VNode {
  const id = useId();
  const value = form.draft[name] ?? '';
  const refusal = PATHS[name].includes(form.refusal?.field ?? '') ? form.refusal : undefined;
  const caution = form.cautions.find(({ field }) => PATHS[name].includes(field));
  const remark = refusal ? `${label}: ${refusal.reason}.` : caution?.text;
  const control = {
    id,
    name,
    value,
    placeholder,
    readOnly: form.readOnly,
    spellcheck: false,
    class: size ? 'mono' : 'mono wide',
    'aria-invalid': refusal !== undefined,
    'aria-describedby': remark && `${id}-remark`,
  };
  const take = (typed: string): void => form.change({ [name]: withLineEndsOf(value, typed) });
  const Icon = refusal ? CircleAlert : TriangleAlert;
  return (
    <>
      <label for={id}>{label}</label>
      {rows ? (
        <TextArea {...control} rows={rows} onText={take} />
      ) : (
        <input
          {...control}
          size={size}
          onInput={({ currentTarget }) => take(currentTarget.value)}
        />
      )}
      {remark && (
        <p id={`${id}-remark`} class={refusal ? 'remark error-text' : 'remark'} role="status">
          <Icon size={12} aria-hidden="true" />
          {remark}
        </p>
      )}
    </>
  );
}

/** A line that sits under a field, in the fields' column. */
export const Aside = ({ children }: { children: ComponentChildren }): VNode => (
  <div class="aside muted">{children}</div>
);

/** A body that is left alone unless its box is ticked, since an empty body is a body too. */
export function OptionalBody(props: { form: Form; side: 'request' | 'response' }): VNode {
  const { form, side } = props;
  const name = `${side}Body` as const;
  const isSet = form.draft[name] !== undefined;
  return (
    <>
      <div class="aside">
        <Toggle
          label={`Replace the ${side}’s body`}
          checked={isSet}
          disabled={form.readOnly}
          onChange={(on) => form.change({ [name]: on ? '' : undefined })}
        />
      </div>
      {isSet && <Field form={form} name={name} label="Body" rows={6} />}
    </>
  );
}

interface ChoiceProps<Name extends 'type' | 'breakAt'> {
  form: Form;
  name: Name;
  label: string;
  titles: Record<Draft[Name], string>;
}

export function Choice<Name extends 'type' | 'breakAt'>(props: ChoiceProps<Name>): VNode {
  const { form, name, label, titles } = props;
  const id = useId();
  return (
    <>
      <label for={id}>{label}</label>
      <select
        id={id}
        name={name}
        value={form.draft[name]}
        disabled={form.readOnly}
        onChange={({ currentTarget }) => form.change({ [name]: currentTarget.value })}
      >
        {Object.entries<string>(titles).map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </>
  );
}
