/** A held request or response as a draft to edit, and the verdict that carries the edits back. */
import type { Exchange } from '../../protocol/records/tables';
import type { Verdict } from '../../protocol/rule';
import { RuleError } from './check';
import { BLANK_DRAFT, type Draft, ruleOf } from './draft';
import { editableBody } from './editable-body';
import { headerRecord, printHeaderRecord } from './headers';

export interface HeldDraft {
  /** As it was held. Only what differs from this is sent, so the rest stays byte for byte. */
  held: Draft;
  edited: Draft;
  /** Why the body is not shown. */
  unusableBody?: string;
}

export function heldDraftOf({ request, bodies }: Exchange): HeldDraft {
  const side = request.held ?? 'request';
  const body = editableBody(bodies[side], request[`${side}Body`]);
  const held: Draft = {
    ...BLANK_DRAFT,
    type: 'rewrite',
    pattern: '*',
    method: request.method,
    url: request.url,
    status: String(request.status),
    [`${side}Headers`]: printHeaderRecord(headerRecord(request[`${side}Headers`])),
    [`${side}Body`]: 'text' in body ? body.text : undefined,
  };
  return { held, edited: held, unusableBody: 'unusable' in body ? body.unusable : undefined };
}

/** The fields that were edited, as a rewrite of those alone. */
export function changesOf({ held, edited }: HeldDraft): Draft {
  const changed = Object.entries(edited).filter(
    ([key, value]) => value !== held[key as keyof Draft],
  );
  const { type, pattern, method } = edited;
  return { ...BLANK_DRAFT, type, pattern, method, ...Object.fromEntries(changed) };
}

export function verdictOf(draft: HeldDraft): Verdict | RuleError {
  const { held, edited } = draft;
  const rule = ruleOf(changesOf(draft));
  if (rule instanceof RuleError) return rule;
  const { method } = rule.match;
  const verdict: Verdict = { ...rule.action, type: 'forward' };
  if (method && method !== held.method) verdict.method = method;
  // To a rule, no lines mean no change. Here they mean that every header was deleted.
  for (const field of ['requestHeaders', 'responseHeaders'] as const) {
    if (edited[field] !== held[field]) verdict[field] ??= {};
  }
  return verdict;
}
