import { fitRecord } from '../../core/motion/curves/record-fit';
import type { Finding } from '../../core/motion/findings/finding';
import { findingsOf } from '../../core/motion/findings/findings';
import type { Call } from '../../core/protocol/messages/calls';
import { readTable } from '../../core/protocol/read-log';
import type { AnimationRecord } from '../../core/protocol/records/animation';

export interface MotionMethods {
  /**
   * All since `attach` or `clear`, across navigations and frames, oldest first. A record has a `fit`
   * when some curve fits its samples, its many keyframes or its `linear()` stops, and when the
   * catalogue has its `cubic-bezier()`.
   */
  animations(): Promise<AnimationRecord[]>;
  /** What is wrong with those animations, oldest first. */
  findings(): Promise<Finding[]>;
}

export function withFit(record: AnimationRecord): AnimationRecord {
  const fitted = fitRecord(record);
  return fitted ? { ...record, fit: { ...fitted.fit } } : record;
}

export function motionMethods(call: Call): MotionMethods {
  async function readAnimations(): Promise<AnimationRecord[]> {
    await call({ type: 'sync' });
    return readTable(call, 'animations');
  }
  return {
    animations: async () => (await readAnimations()).map(withFit),
    findings: async () => findingsOf(await readAnimations(), await readTable(call, 'observations')),
  };
}
