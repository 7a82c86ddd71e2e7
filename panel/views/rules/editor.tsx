/** One rule's form. Nothing applies until it is saved, so a half-typed pattern catches nothing. */
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { cautionsOf } from '../../../core/network/rules/cautions';
import { RuleError } from '../../../core/network/rules/check';
import { deadPattern } from '../../../core/network/rules/dead-pattern';
import { type Draft, ruleOf } from '../../../core/network/rules/draft';
import type { Interceptor } from '../../../core/network/rules/reach';
import type { Rule } from '../../../core/protocol/rule';
import { LinkButton } from '../../kit/link-button';
import { Spacer, Toolbar } from '../../kit/toolbar';
import { ActionFields } from './action-fields';
import { Aside, Choice, Field, type Form } from './fields';

const ACTIONS = {
  mock: 'Mock: answer without the server',
  rewrite: 'Rewrite the request or response',
  delay: 'Delay the request',
  block: 'Block the request',
  break: 'Break: hold it for editing',
};

interface Props {
  title: string;
  draft: Draft;
  interceptor: Interceptor;
  isNew: boolean;
  isEdited: boolean;
  /** Unset if the rule can be edited. */
  whyReadOnly?: string;
  onChange(changes: Partial<Draft>): void;
  onSave(rule: Rule): void;
  onDiscard(): void;
  /** Shown under the pattern and method. */
  children: ComponentChildren;
}

export function Editor(props: Props): VNode {
  const { draft, isNew, isEdited } = props;
  const readOnly = props.whyReadOnly !== undefined;
  const element = useRef<HTMLFormElement>(null);
  const [failedSaves, setFailedSaves] = useState(0);
  const rule = useMemo(() => ruleOf(draft), [draft]);
  const isBad = rule instanceof RuleError;
  const dead = draft.pattern.trim()
    ? deadPattern(draft.pattern.trim(), props.interceptor)
    : undefined;
  // While it is typed, a pattern that cannot match gets only a caution.
  const unsaved =
    dead && failedSaves > 0
      ? new RuleError(1, 'match.url', `this can never match, since ${dead.reason}`)
      : undefined;
  const form: Form = {
    draft,
    readOnly,
    change: props.onChange,
    // A new rule's empty pattern is not refused until the user tries to save it.
    refusal: isBad && (draft.pattern !== '' || failedSaves > 0 || !isNew) ? rule : unsaved,
    cautions: isBad ? [] : cautionsOf(rule, props.interceptor),
  };

  useLayoutEffect(() => {
    const focus = (selector: string): void =>
      element.current?.querySelector<HTMLElement>(selector)?.focus();
    if (failedSaves > 0) focus('[aria-invalid="true"]');
    else if (isNew) focus('[name="pattern"]');
  }, [failedSaves]);

  function takePattern(pattern: string): void {
    props.onChange({ pattern });
    element.current?.querySelector<HTMLElement>('[name="pattern"]')?.focus();
  }

  function save(event: Event): void {
    event.preventDefault();
    if (isBad || dead) setFailedSaves(failedSaves + 1);
    else if (isEdited) props.onSave(rule);
  }

  return (
    <form
      ref={element}
      class="fill rule-editor"
      aria-label={props.title}
      onSubmit={save}
      onKeyDown={(event) =>
        event.key === 'Enter' && (event.ctrlKey || event.metaKey) && save(event)
      }
    >
      <Toolbar label="This rule">
        <h2>{props.title}</h2>
        {readOnly && <span class="muted">{props.whyReadOnly}</span>}
        <Spacer />
        {isEdited && (
          <button type="button" onClick={props.onDiscard}>
            {isNew ? 'Cancel' : 'Revert'}
          </button>
        )}
        {!readOnly && (
          <button type="submit" class="primary" disabled={!isEdited} title="Save (Ctrl+Enter)">
            {isEdited ? 'Save' : 'Saved'}
          </button>
        )}
      </Toolbar>
      <div class="scroll rule-fields">
        <Field
          form={form}
          name="pattern"
          label="URL"
          placeholder="*/api/items*   (* is any run of characters)"
        />
        {dead?.meant && !readOnly && (
          <Aside>
            <LinkButton onClick={() => takePattern(dead.meant as string)}>
              Use {dead.meant}
            </LinkButton>
          </Aside>
        )}
        <Field form={form} name="method" label="Method" size={8} placeholder="Any" />
        <Field
          form={form}
          name="operation"
          label="Operation"
          placeholder="Any, or a GraphQL operation’s name"
        />
        <Field
          form={form}
          name="bodyIncludes"
          label="Body has"
          rows={1}
          placeholder="Anything, or a text in the request’s body"
        />
        {props.children}
        <Choice form={form} name="type" label="Action" titles={ACTIONS} />
        <ActionFields form={form} />
      </div>
    </form>
  );
}
