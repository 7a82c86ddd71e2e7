/**
 * A rule as the editor holds it: all text, and with the fields of every action at once, so that
 * nothing typed is lost when the action changes.
 */

import type { Rule, RuleAction, RuleMatch } from '../../protocol/rule';
import { checkRule, RuleError } from './check';
import { type HeaderRecord, parseHeaderRecord, printHeaderRecord } from './headers';
import { parseTypedJson } from './typed-json';

export interface Draft {
  pattern: string;
  method: string;
  operation: string;
  bodyIncludes: string;
  type: RuleAction['type'];
  delayMs: string;
  /** A mock's or a rewrite's own delay. */
  waitMs: string;
  breakAt: 'request' | 'response';
  url: string;
  mapTo: string;
  requestHeaders: string;
  /** Unset, the body is left alone. Empty, it is replaced with nothing. */
  requestBody?: string;
  status: string;
  responseHeaders: string;
  responseBody?: string;
  responsePatch: string;
}

export const BLANK_DRAFT: Draft = {
  pattern: '',
  method: '',
  operation: '',
  bodyIncludes: '',
  type: 'mock',
  waitMs: '',
  delayMs: '1000',
  breakAt: 'request',
  url: '',
  mapTo: '',
  requestHeaders: '',
  status: '',
  responseHeaders: '',
  responsePatch: '',
};

function actionFields(action: RuleAction): Partial<Draft> {
  switch (action.type) {
    case 'block':
      return {};
    case 'delay':
      return { delayMs: String(action.ms) };
    case 'break':
      return { breakAt: action.at };
    case 'mock':
      return {
        status: String(action.status),
        responseHeaders: printHeaderRecord(action.headers),
        responseBody: action.body,
        waitMs: String(action.delayMs ?? ''),
      };
    case 'rewrite':
      return {
        url: action.url ?? '',
        requestHeaders: printHeaderRecord(action.requestHeaders),
        requestBody: action.requestBody,
        status: String(action.status ?? ''),
        responseHeaders: printHeaderRecord(action.responseHeaders),
        responseBody: action.responseBody,
        waitMs: String(action.delayMs ?? ''),
        mapTo: action.mapTo ?? '',
        responsePatch: JSON.stringify(action.responsePatch, null, 2) ?? '',
      };
  }
}

export const draftOf = ({ match, action }: Rule): Draft => ({
  ...BLANK_DRAFT,
  pattern: match.url,
  method: match.method ?? '',
  operation: match.operation ?? '',
  bodyIncludes: match.bodyIncludes ?? '',
  type: action.type,
  ...actionFields(action),
});

/** Text that is no number stays text, for the check to refuse by name. */
function typedNumber(text: string): number | string | undefined {
  if (!text.trim()) return undefined;
  return /^\s*-?\d+(\.\d+)?\s*$/.test(text) ? Number(text) : text;
}

function typedHeaders(text: string, field: string): HeaderRecord | undefined {
  try {
    return text.trim() ? parseHeaderRecord(text) : undefined;
  } catch (error) {
    throw new RuleError(1, field, (error as Error).message);
  }
}

function typedPatch(text: string): unknown {
  if (!text.trim()) return undefined;
  const refusal = (reason: string): RuleError => new RuleError(1, 'action.responsePatch', reason);
  try {
    return parseTypedJson(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw refusal('is nested too deeply');
    throw refusal(error.message.replace(/^L/, 'l').replace(/\.$/, ''));
  }
}

function actionOf(draft: Draft): object {
  const { type, requestBody, responseBody } = draft;
  switch (type) {
    case 'block':
      return { type };
    case 'delay':
      return { type, ms: typedNumber(draft.delayMs) };
    case 'break':
      return { type, at: draft.breakAt };
    case 'mock':
      return {
        type,
        status: typedNumber(draft.status) ?? 200,
        headers: typedHeaders(draft.responseHeaders, 'action.headers'),
        body: responseBody,
        delayMs: typedNumber(draft.waitMs),
      };
    case 'rewrite':
      return {
        type,
        url: draft.url.trim() || undefined,
        requestHeaders: typedHeaders(draft.requestHeaders, 'action.requestHeaders'),
        requestBody,
        status: typedNumber(draft.status),
        responseHeaders: typedHeaders(draft.responseHeaders, 'action.responseHeaders'),
        responseBody,
        delayMs: typedNumber(draft.waitMs),
        mapTo: draft.mapTo.trim() || undefined,
        responsePatch: typedPatch(draft.responsePatch),
      };
  }
}

const withoutUnset = (fields: object): object =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

/** As far as it is typed. Spaces count in the body's text alone. */
export const matchOf = (draft: Draft): RuleMatch =>
  withoutUnset({
    url: draft.pattern.trim(),
    method: draft.method.trim() || undefined,
    operation: draft.operation.trim() || undefined,
    bodyIncludes: draft.bodyIncludes || undefined,
  }) as RuleMatch;

/** The rule, or the fault that keeps the draft from being one. */
export function ruleOf(draft: Draft): Rule | RuleError {
  try {
    return checkRule({ match: matchOf(draft), action: withoutUnset(actionOf(draft)) }, 1);
  } catch (error) {
    if (error instanceof RuleError) return error;
    throw error;
  }
}
