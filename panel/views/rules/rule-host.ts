import type { Interceptor } from '../../../core/network/rules/reach';
import type { Store } from '../../state/store';

export const ruleHostOf = (store: Store): Interceptor => (store.host.isProxy ? 'proxy' : 'page');
