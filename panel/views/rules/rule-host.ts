import type { RuleHost } from '../../../core/network/rules/reach';
import type { Store } from '../../state/store';

export const ruleHostOf = (store: Store): RuleHost => (store.host.isProxy ? 'proxy' : 'page');
