/** What a rule or a breakpoint does to a request, alike in a page and in the proxy. The page's world uses this file. */
import type { PageRequest } from '../../protocol/records/request';
import type { RequestEdits, ResponseEdits, RuleAction } from '../../protocol/rule';

export type Edits = RequestEdits & ResponseEdits & { method?: string; responsePatch?: object };

export interface Ruling {
  action?: RuleAction;
  /** From a rewrite, or from a breakpoint on the request. */
  edits: Edits;
}

/** A breakpoint shows the whole body, but does not wait longer than this for a stream's end. */
export const WHOLE_BODY_MS = 1000;

export const BLOCKED = 'Blocked by a rule';
export const DROPPED = 'Dropped at a breakpoint';

/** Real time to wait before the request is sent or answered. */
export function delayMsOf(action: RuleAction): number | undefined {
  if (action.type === 'delay') return action.ms;
  return 'delayMs' in action ? action.delayMs : undefined;
}

export const editsRequest = ({ method, url, requestHeaders, requestBody }: Edits): boolean =>
  (method ?? url ?? requestHeaders ?? requestBody) !== undefined;

export const editsResponse = ({ status, responseHeaders, responseBody }: Edits): boolean =>
  (status ?? responseHeaders ?? responseBody) !== undefined;

export function keepOriginal(
  { rule }: PageRequest,
  original: NonNullable<PageRequest['rule']>['original'],
): void {
  if (rule) rule.original = { ...rule.original, ...original };
}

/** A body that a rule or a person wrote is sent as UTF-8, whatever the real one was in. */
export const withUtf8Charset = (contentType: string): string =>
  contentType.replace(/(charset\s*=)(?!\s*"?utf-?8)[^;]*/i, '$1utf-8');
