/** The `declarativeNetRequest` rules that put the hint on a tab's documents. */
import browser, { type DeclarativeNetRequest } from 'webextension-polyfill';
import { createQueue } from '../../core/base/queue';
import { HINT_VARY, hintHeaderValue } from '../../core/protocol/hint';
import type { Setting } from '../../core/protocol/setting';
import { IS_FIREFOX } from '../platform';
import type { Session } from '../storage/session';

type HeaderRule = DeclarativeNetRequest.Rule;

/** All tabs draw their rule ids from one stock, so they take turns. */
const inTurn = createQueue();

function hintRule(
  setting: Setting,
  priority: number,
  condition: HeaderRule['condition'],
): Omit<HeaderRule, 'id'> {
  const append = (header: string, value: string) =>
    ({ header, value, operation: 'append' }) as const;
  const responseHeaders = [append('Server-Timing', hintHeaderValue(setting))];
  if (IS_FIREFOX) responseHeaders.push(append('Vary', HINT_VARY));
  return { priority, condition, action: { type: 'modifyHeaders', responseHeaders } };
}

/** A page reads the last hint, and the rule with the lowest priority appends last. */
function rulesFor({ tabId, setting, savedRules }: Session): Omit<HeaderRule, 'id'>[] {
  const tabIds = [tabId];
  const forOtherSites = (savedRules?.otherSites ?? []).map(({ site, patterns }) =>
    hintRule({ ...setting, patterns: [...setting.patterns, ...patterns] }, 1, {
      tabIds,
      resourceTypes: ['main_frame'],
      urlFilter: `|${site}/`,
    }),
  );
  return [
    hintRule(setting, 2, { tabIds, resourceTypes: ['main_frame', 'sub_frame'] }),
    ...forOtherSites,
  ];
}

/** Without `session`, it takes the tab's rules away. */
export function setHint(tabId: number, session?: Session): Promise<void> {
  return inTurn(async () => {
    const present = await browser.declarativeNetRequest.getSessionRules();
    const lastId = Math.max(0, ...present.map(({ id }) => id));
    await browser.declarativeNetRequest.updateSessionRules({
      removeRuleIds: present
        .filter(({ condition }) => condition.tabIds?.includes(tabId))
        .map(({ id }) => id),
      addRules: (session ? rulesFor(session) : []).map((rule, index) => ({
        ...rule,
        id: lastId + 1 + index,
      })),
    });
  });
}
