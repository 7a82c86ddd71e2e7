import { createQueue } from '../../../core/base/queue';
import type { SiteRules } from '../../../core/protocol/messages/client';
import type { SavedRulesEdit } from '../../../core/protocol/rule';
import type { Store } from '../../state/store';

const inTurn = createQueue();

/** The saved rules, once they have every edit that this panel has made so far. */
export const afterEdits = (store: Store): Promise<SiteRules> => inTurn(() => store.siteRules.value);

/** Shows its own failure. Once it resolves to true, `store.siteRules` has the change. */
export async function editSaved(store: Store, edit: SavedRulesEdit): Promise<boolean> {
  const { site } = store.siteRules.value;
  if (site) return inTurn(() => store.send({ type: 'editSavedRules', site, edit }));
  store.showError('Rules are saved for a site. Open a page in this tab first.');
  return false;
}

export const pauseSaved = (store: Store, paused: boolean): Promise<boolean> =>
  editSaved(store, { type: 'pause', paused });
