/** The two buttons that narrow the timeline to one element, and the chip that says which. */
import { CodeXml, SquareMousePointer, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { IconButton } from '../../kit/icon-button';
import type { Timeline } from './use-timeline';

export function ElementPicker({
  timeline: { filter, picker, store },
}: {
  timeline: Timeline;
}): VNode {
  const { element } = filter.value;
  const way = picker.way.value;
  const isWaiting = way === 'click' && !element;
  const stop = (): void => picker.stop();
  return (
    <>
      <IconButton
        icon={SquareMousePointer}
        label="Pick an element"
        title="Pick an element: click it in the page to see only its motion"
        pressed={isWaiting}
        onClick={() => (isWaiting ? stop() : picker.start('click'))}
      >
        {isWaiting && 'Click an element in the page'}
      </IconButton>
      {store.devtools.markSelected && (
        <IconButton
          icon={CodeXml}
          label="Only the element selected in Elements"
          pressed={way === 'elements'}
          onClick={() => (way === 'elements' ? stop() : picker.start('elements'))}
        >
          {way === 'elements' && !element && 'Select an element in Elements'}
        </IconButton>
      )}
      {element && (
        <button
          type="button"
          class="chip picked"
          aria-pressed="true"
          title="Show every element again"
          onClick={stop}
        >
          <span class="ellipsis">Only {element.label}</span>
          <X size={12} aria-hidden="true" />
        </button>
      )}
    </>
  );
}
