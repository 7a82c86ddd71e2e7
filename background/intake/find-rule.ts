/** Answers a frame that asks which rule its request matches. The page can forge the question. */
import { fromBase64 } from '../../core/base/base64';
import { originOf } from '../../core/base/origin';
import { sleep } from '../../core/base/sleep';
import { firstMatch } from '../../core/network/rules/choose';
import { isSaved, siteOf } from '../../core/network/rules/saved';
import { firstMatchForThirdParty } from '../../core/network/rules/third-party';
import type { RuleQuery } from '../../core/protocol/messages/uplink';
import type { MatchedRule, Rule } from '../../core/protocol/rule';
import { TOP_FRAME } from '../frames';
import type { Inspection } from '../inspection';
import type { Sender } from './sender';

const PANEL_WAIT_MS = 2000;
const POLL_MS = 10;

/** On a new site, the first requests wait for the panel to swap in that site's saved rules. */
async function rulesOn(inspection: Inspection, topUrl: string): Promise<Rule[]> {
  const site = siteOf(topUrl);
  const areAnothers = (): boolean => (inspection.session.savedRules?.site ?? site) !== site;
  const endMs = Date.now() + PANEL_WAIT_MS;
  while (areAnothers() && Date.now() < endMs) await sleep(POLL_MS);
  return areAnothers() ? inspection.rules.filter((rule) => !isSaved(rule)) : inspection.rules;
}

function textOf(base64: string): string {
  try {
    return new TextDecoder().decode(fromBase64(base64));
  } catch {
    // Only a forged question has a body that is no base64.
    return '';
  }
}

export async function findRule(
  inspection: Inspection,
  { method, url, bodyBase64 = '', reachesTop }: RuleQuery,
  sender: Sender,
  tabUrl: string,
): Promise<MatchedRule | undefined> {
  const isTop = sender.frameId === TOP_FRAME;
  const rules = await rulesOn(inspection, isTop ? sender.url : tabUrl);
  const body = textOf(bodyBase64);
  const topOrigin = originOf(tabUrl);
  const isFirstParty = isTop || (topOrigin ? sender.origin === topOrigin : reachesTop);
  return isFirstParty
    ? firstMatch(rules, method, url, body)
    : firstMatchForThirdParty(rules, sender.origin, { method, url, body });
}
