/** Keys, without what they type: a run of typing is one input, with no key named and none counted. */
import { NAMED_KEYS } from '../../../../core/protocol/records/input';
import { isInEditor } from '../../dom/naming/text';
import { Action } from './action';
import type { Hearing } from './hearing';
import { targetOf } from './target';

const TYPING_PAUSE_MS = 1500;
export const MODIFIER = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/;

const takesText = (element: Element): boolean =>
  element instanceof HTMLInputElement
    ? !/^(button|checkbox|radio|submit|reset)$/.test(element.type)
    : isInEditor(element);

export function hearKeys(hearing: Hearing): void {
  const { inspection, on } = hearing;
  let last: Action | undefined;

  function type(event: Event): Action {
    const element = targetOf(event);
    const goesOn = last?.element === element && !last.key && last.isWithin(TYPING_PAUSE_MS);
    last = last && goesOn ? last.extend() : new Action(inspection, 'key', element, event).show();
    return last;
  }

  on<KeyboardEvent>('keydown', 'news', (event) => {
    if (MODIFIER.test(event.key)) return undefined;
    if (event.repeat && last) return last.extend();
    const element = targetOf(event);
    const key = event.isComposing ? undefined : NAMED_KEYS.find((name) => name === event.key);
    const isCommand = event.ctrlKey || event.metaKey || event.key === ' ';
    if (!key && (!isCommand || takesText(element))) return type(event);
    last = new Action(inspection, 'key', element, event).show({ key });
    return last;
  });
  on('keypress keyup', 'part', () => last);
  // Dictation and a phone's keyboard type with no key.
  on('beforeinput', 'part', (event) => {
    if (last?.element === targetOf(event) && last.isWithin(TYPING_PAUSE_MS)) return last;
    return hearing.justNow() ?? type(event);
  });
}
