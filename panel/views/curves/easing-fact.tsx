import type { VNode } from 'preact';
import { bakedPointsOf } from '../../../core/motion/curves/record-curve';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { useCurveName } from './fits';

const MAX_SHOWN_CHARS = 60;

/** A record's easing, where the text alone would mislead or fill the pane with stops. */
export function EasingFact({ record }: { record: AnimationRecord }): VNode {
  const { easing } = record;
  const name = useCurveName(record);
  if (easing.length > MAX_SHOWN_CHARS) {
    return (
      <details>
        <summary>{name ?? 'linear()'}</summary>
        <code>{easing}</code>
      </details>
    );
  }
  const isBaked = easing === 'linear' && name !== 'linear' && bakedPointsOf(record);
  if (!isBaked) return <code>{easing}</code>;
  const isNamed = name !== undefined && !name.endsWith('keyframes');
  return <>{isNamed ? `${name}, in` : 'In'} its keyframes’ values</>;
}
