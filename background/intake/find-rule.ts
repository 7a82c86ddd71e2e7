/** Answers a frame that asks which rule its request matches. The page can forge the question. */
import { fromBase64 } from '../../core/base/base64';
import { originOf } from '../../core/base/origin';
import { firstMatch } from '../../core/network/rules/choose';
import { siteOf } from '../../core/network/rules/saved';
import { firstMatchForThirdParty } from '../../core/network/rules/third-party';
import type { RuleQuery } from '../../core/protocol/messages/uplink';
import type { MatchedRule } from '../../core/protocol/rule';
import { TOP_FRAME } from '../frames';
import type { Inspection } from '../inspection';
import type { Sender } from './sender';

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
  const site = inspection.session.savedRules && siteOf(isTop ? sender.url : tabUrl);
  const rules = await inspection.rulesOn(site);
  const body = textOf(bodyBase64);
  const topOrigin = originOf(tabUrl);
  const isFirstParty = isTop || (topOrigin ? sender.origin === topOrigin : reachesTop);
  return isFirstParty
    ? firstMatch(rules, method, url, body)
    : firstMatchForThirdParty(rules, sender.origin, { method, url, body });
}
