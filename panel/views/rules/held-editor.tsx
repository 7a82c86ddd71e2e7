/** The fields of a request or response that waits at a breakpoint. */
import type { VNode } from 'preact';
import { cautionsOf } from '../../../core/network/rules/cautions';
import { RuleError } from '../../../core/network/rules/check';
import { ruleOf } from '../../../core/network/rules/draft';
import type { Interceptor } from '../../../core/network/rules/reach';
import { changesOf, type HeldDraft } from '../../../core/network/rules/verdict';
import { Aside, Field, type Form, OptionalBody } from './fields';

interface Props {
  side: 'request' | 'response';
  interceptor: Interceptor;
  draft: HeldDraft;
  onChange(draft: HeldDraft): void;
}

export function HeldEditor({ side, interceptor, draft, onChange }: Props): VNode {
  const rule = ruleOf(changesOf(draft));
  const form: Form = {
    draft: draft.edited,
    change: (changes) => onChange({ ...draft, edited: { ...draft.edited, ...changes } }),
    ...(rule instanceof RuleError
      ? { refusal: rule, cautions: [] }
      : { cautions: cautionsOf(rule, interceptor) }),
  };
  return (
    <div class="rule-fields">
      {side === 'request' ? (
        <>
          <Field form={form} name="method" label="Method" size={8} />
          <Field form={form} name="url" label="URL" />
        </>
      ) : (
        <Field form={form} name="status" label="Status" size={6} />
      )}
      <Field form={form} name={`${side}Headers`} label="Headers" rows={3} />
      {draft.unusableBody ? (
        <>
          <Aside>The body {draft.unusableBody}. It goes on unchanged unless you replace it.</Aside>
          <OptionalBody form={form} side={side} />
        </>
      ) : (
        <Field form={form} name={`${side}Body`} label="Body" rows={4} />
      )}
    </div>
  );
}
