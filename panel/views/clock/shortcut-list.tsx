import { Keyboard } from 'lucide-preact';
import { Fragment, type VNode } from 'preact';
import { Popover } from '../../kit/popover';

const SHORTCUTS: Record<string, [keys: string, meaning: string][]> = {
  Everywhere: [
    ['1 2 5 0', '1×, 2×, 5×, 10×'],
    ['[ ]', 'Slower, faster'],
    ['T', 'Smooth or true frames'],
    ['P', 'Pause or resume'],
    ['.', 'Step one frame'],
    ['>', 'Step by the set time'],
    ['N', 'Pause at the next animation'],
    ['C', 'Film the next click or key'],
    ['/', 'Filter'],
    ['Shift F10', 'A request’s menu'],
    ['?', 'This list'],
  ],
  Timeline: [
    ['W S', 'Zoom (or Ctrl + wheel)'],
    ['A D', 'Pan (or drag)'],
    ['F', 'Fit everything'],
    ['L', 'Follow live'],
    ['M', 'Measure (or Shift + drag)'],
    ['Enter', 'Zoom to the row'],
    ['← →', 'Fold or unfold a group'],
    ['R', 'Replay the selection'],
    ['Esc', 'End a scrub, or close the details'],
  ],
};

export function ShortcutList(): VNode {
  return (
    <span class="shortcuts">
      <Popover icon={Keyboard} label="Keyboard shortcuts">
        <div class="sheet-columns">
          {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
            <section key={place}>
              <h2>{place}</h2>
              <dl class="facts">
                {shortcuts.map(([keys, meaning]) => (
                  <Fragment key={keys}>
                    <dt>
                      {keys.split(' ').map((key) => (
                        <kbd key={key}>{key}</kbd>
                      ))}
                    </dt>
                    <dd>{meaning}</dd>
                  </Fragment>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </Popover>
    </span>
  );
}
