/** Focus, and the other states that change by a click, a key or a script, with no mutation. */
import type { Attribution } from '../../../../core/motion/causes/attribution';
import { ancestorsOf } from '../../dom/naming/tree';
import type { Changes } from '../changes';
import { Action } from './action';
import type { Hearing } from './hearing';
import { targetOf } from './target';

/** How far up `:focus-within` is taken to reach. */
const WITHIN_DEPTH = 3;

export function hearStates(hearing: Hearing, changes: Changes): void {
  const { inspection, present, on } = hearing;
  let focus: Action | undefined;
  /** It had the focus when the window lost it, and gets it back by nobody's doing. */
  let parked: Element | undefined;

  /** The attribution of an event that the page's own script has set off. */
  function byScript(): Attribution | undefined {
    const attribution = present.attribution();
    return attribution.isGuessed ? undefined : attribution;
  }

  function markFocus(element: Element, attribution: Attribution): void {
    changes.marked([element, ...ancestorsOf(element, WITHIN_DEPTH)], attribution, 'state');
  }

  on('focus focusin', 'aside', (event) => {
    const element = targetOf(event);
    const scripted = byScript();
    let action = scripted ? undefined : hearing.justNow();
    if (!scripted && element !== parked) {
      // `focusin` follows `focus` at once.
      const isKnown = event.type === 'focusin' && focus?.element === element;
      if (!action || action.key === 'Tab') {
        if (!isKnown) focus = new Action(inspection, 'focus', element, event).show();
        action = focus;
        if (focus) present.during(event, focus.attribution, true);
      }
    }
    if (event.type === 'focusin') parked = undefined;
    const attribution = scripted ?? action?.attribution;
    if (attribution) markFocus(element, attribution);
    return action;
  });
  on('blur focusout', 'aside', (event) => {
    const [element] = event.composedPath();
    if (!(element instanceof Element)) return undefined;
    if ((element.getRootNode() as Document).activeElement === element) parked = element;
    const scripted = byScript();
    const action = scripted ? undefined : hearing.justNow();
    markFocus(element, scripted ?? action?.attribution ?? present.attribution());
    return action;
  });
  on('input change submit invalid beforetoggle cancel', 'aside', (event) => {
    const scripted = byScript();
    const action = scripted ? undefined : hearing.justNow();
    const attribution = scripted ?? action?.attribution ?? present.attribution();
    changes.marked([targetOf(event)], attribution, 'edit');
    return action;
  });
}
