/** What shows above every view: held requests, and that rules apply. */

import type { VNode } from 'preact';
import { isEnabled } from '../../../core/network/rules/match';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { Store } from '../../state/store';
import type { ViewProps } from '../view';
import { HeldQueue } from './held-queue';
import { pauseSaved } from './saved';

export const activeCount = (store: Store): number =>
  store.ended.value ? 0 : (store.state.value?.rules.filter(isEnabled).length ?? 0);

export function RulesBanner({ store }: ViewProps): VNode {
  const count = activeCount(store);
  const { paused, rules, unapplied } = store.siteRules.value;
  const { savedRules, itsRequests } = store.profile.words;
  return (
    <>
      <HeldQueue store={store} />
      {unapplied && (
        <Notice tone="error">
          {savedRules} do not apply, because they do not fit beside those that a script has set.{' '}
          {unapplied}
        </Notice>
      )}
      {count > 0 && store.target.value.view !== 'rules' && (
        <div class="rules-active">
          <Notice
            tone="warning"
            actions={
              <>
                <LinkButton onClick={() => store.open({ view: 'rules' })}>Show</LinkButton>
                {!paused && rules.some(isEnabled) && (
                  <LinkButton onClick={() => pauseSaved(store, true)}>Turn off</LinkButton>
                )}
              </>
            }
          >
            {count === 1 ? '1 rule applies' : `${count} rules apply`} to {itsRequests}.
          </Notice>
        </div>
      )}
    </>
  );
}
