/** The state of the rules view, and each thing that the user can do in it. */

import { computed, signal } from '@preact/signals';
import { messageOf } from '../../../core/base/errors';
import { formatCount } from '../../../core/base/format';
import { deadPattern } from '../../../core/network/rules/dead-pattern';
import { BLANK_DRAFT, type Draft } from '../../../core/network/rules/draft';
import { MAX_RULES_FILE_BYTES, readRulesFile } from '../../../core/network/rules/file';
import { mockOf } from '../../../core/network/rules/from-request';
import { isSame, isSaved, newRuleId } from '../../../core/network/rules/saved';
import { readExchanges } from '../../../core/protocol/read-log';
import type { Rule, SavedRule } from '../../../core/protocol/rule';
import type { Store } from '../../state/store';
import { afterEdits, editSaved } from './saved';

/** A script's rule that has no id is listed under its position, as the log names it. */
export type ListedRule = Rule & { id: string };

/** The draft of a rule that is not yet in the list. */
export const NEW_RULE = 'saved-new';

const sameContent = (a: Rule, b: Rule): boolean => isSame([a.match, a.action], [b.match, b.action]);

export class Editing {
  readonly #store: Store;
  readonly selectedId = signal<string>();
  /** Edits that are not saved yet, by rule. */
  readonly drafts = signal<ReadonlyMap<string, Draft>>(new Map());
  readonly deleted = signal<{ rule: SavedRule; index: number; site?: string }>();
  readonly rules = computed((): ListedRule[] => [
    ...(this.#store.state.value?.rules ?? [])
      .map((rule, index) => ({ ...rule, id: rule.id ?? String(index) }))
      .filter((rule) => !isSaved(rule)),
    ...this.#store.siteRules.value.rules,
  ]);
  readonly selected = computed(() =>
    this.rules.value.find(({ id }) => id === this.selectedId.value),
  );

  constructor(store: Store) {
    this.#store = store;
  }

  select(id: string | undefined): void {
    this.selectedId.value = id;
  }

  setDraft(id: string, draft: Draft | undefined): void {
    const drafts = new Map(this.drafts.value);
    if (draft) drafts.set(id, draft);
    else drafts.delete(id);
    this.drafts.value = drafts;
  }

  startNew(): void {
    this.setDraft(NEW_RULE, this.drafts.value.get(NEW_RULE) ?? BLANK_DRAFT);
    this.select(NEW_RULE);
  }

  async save(draftId: string, { match, action }: Rule): Promise<void> {
    const draft = this.drafts.value.get(draftId);
    const id = draftId === NEW_RULE ? newRuleId() : draftId;
    if (!(await editSaved(this.#store, { type: 'save', rule: { id, match, action } }))) return;
    // What was typed while it saved is still unsaved.
    const typedSince = this.drafts.value.get(draftId);
    this.setDraft(draftId, undefined);
    if (typedSince !== draft) this.setDraft(id, typedSince);
    if (this.selectedId.value === draftId) this.select(id);
  }

  setEnabled(id: string, enabled: boolean): void {
    void editSaved(this.#store, { type: 'switch', id, enabled });
  }

  move(id: string, by: number): void {
    void editSaved(this.#store, { type: 'move', id, by });
  }

  async remove({ id }: SavedRule): Promise<void> {
    const { site, rules: before } = await afterEdits(this.#store);
    const index = before.findIndex((saved) => saved.id === id);
    const rule = before[index];
    if (!rule || !(await editSaved(this.#store, { type: 'remove', id }))) return;
    const { rules } = this.#store.siteRules.value;
    this.deleted.value = { rule, index, site };
    this.select((rules[index] ?? rules.at(-1))?.id);
  }

  async undoRemove(): Promise<void> {
    if (!this.deleted.value) return;
    const { rule, index } = this.deleted.value;
    if (!(await editSaved(this.#store, { type: 'insert', rules: [rule], index }))) return;
    this.deleted.value = undefined;
    this.select(rule.id);
  }

  /** It goes first, so that no broader rule hides it. */
  async addFromRequest(requestId: string): Promise<void> {
    const request = this.#store.requests.get(requestId);
    const [exchange] = await readExchanges(this.#store.call, request ? [request] : []);
    if (!exchange) throw new Error('That request is no longer in the log.');
    const { rule, shortfall } = mockOf(exchange, this.#store.profile.interceptor);
    const twin = this.#store.siteRules.value.rules.find((saved) => sameContent(saved, rule));
    const id = twin?.id ?? newRuleId();
    const rules = [{ ...rule, id }];
    if (!(await editSaved(this.#store, { type: 'insert', rules, index: 0 }))) return;
    this.select(id);
    if (shortfall) this.#store.showNotice(`${shortfall} The new rule is switched off.`);
  }

  async importFile(file: File): Promise<void> {
    let incoming: Rule[];
    try {
      const bytes = await file.slice(0, MAX_RULES_FILE_BYTES + 1).arrayBuffer();
      incoming = readRulesFile(new Uint8Array(bytes));
    } catch (error) {
      this.#store.showError(`${file.name} was not imported. ${messageOf(error)}`);
      return;
    }
    const { rules } = this.#store.siteRules.value;
    const fresh = incoming
      .filter((rule) => !rules.some((saved) => sameContent(saved, rule)))
      .map((rule) => ({ ...rule, id: newRuleId() }));
    if (!(await editSaved(this.#store, { type: 'insert', rules: fresh }))) return;
    const known = incoming.length - fresh.length;
    const skipped = known > 0 ? `, and left out ${known} that you already have` : '';
    const dead = fresh.filter(({ match }) =>
      deadPattern(match.url, this.#store.profile.interceptor),
    ).length;
    const warning =
      dead > 0 ? ` ${dead} can never match: select ${dead === 1 ? 'it' : 'each'} to see why.` : '';
    this.#store.showNotice(`Imported ${formatCount(fresh.length, 'rule')}${skipped}.${warning}`);
  }
}
