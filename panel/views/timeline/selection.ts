import type { Signal } from '@preact/signals';
import type { Store } from '../../state/store';
import type { Row } from './rows';

export interface Selection {
  type: Row['type'];
  id: string;
}

/** The timeline's selected row. The curve lab shares it. */
export const selectionOf = (store: Store): Signal<Selection | undefined> =>
  store.remember<Selection | undefined>('timeline.selection', undefined);
