/** What narrows the request table. It is remembered while another view shows. */
import type { Signal } from '@preact/signals';
import { messageOf } from '../../../core/base/errors';
import { parseFilter, type RequestTest } from '../../../core/network/requests/filter';
import {
  hasMessages,
  isFailure,
  isPageTraffic,
  typeOf,
} from '../../../core/network/requests/kinds';
import type { Store } from '../../state/store';

const ofType =
  (...types: string[]): RequestTest =>
  (record) =>
    types.includes(typeOf(record));

export const CATEGORIES = {
  All: () => true,
  'Fetch/XHR': isPageTraffic,
  Sockets: hasMessages,
  Doc: ofType('document'),
  CSS: ofType('stylesheet'),
  JS: ofType('script'),
  Img: ofType('image'),
  Other: ofType('font', 'media', 'other'),
} satisfies Record<string, RequestTest>;

export type Category = keyof typeof CATEGORIES;

export interface Filters {
  text: string;
  category: Category;
  failedOnly: boolean;
  /** What to look for in headers and bodies. Unset while the search bar is closed. */
  search?: string;
}

export const NO_FILTERS: Filters = { text: '', category: 'All', failedOnly: false };

export const filtersOf = (store: Store): Signal<Filters> =>
  store.remember<Filters>('network.filters', {
    ...NO_FILTERS,
    category: store.profile.can.initiators ? 'Fetch/XHR' : 'All',
  });

/** All but the search. Text that cannot be read narrows nothing, and `refusal` says why. */
export function compileFilters({ text, category, failedOnly }: Filters): {
  keep: RequestTest;
  refusal?: string;
} {
  const inCategory: RequestTest = CATEGORIES[category];
  const chosen: RequestTest = (record) => inCategory(record) && (!failedOnly || isFailure(record));
  try {
    const typed = parseFilter(text);
    return { keep: (record) => chosen(record) && typed(record) };
  } catch (error) {
    return { keep: chosen, refusal: messageOf(error) };
  }
}
