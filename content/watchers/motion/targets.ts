/** What stands behind each animation record, for as long as the panel may ask about it. */
import { MAX_KEPT_FINISHED } from '../../../core/base/limits';
import { OBSTACLES } from '../../../core/protocol/obstacles';
import type { PageAnimation } from '../../../core/protocol/records/animation';
import { createListeners } from '../../bridge/listeners';
import type { Snapshot } from './script-animations/snapshots';

export interface Target {
  record: PageAnimation;
  element: Element;
  pseudoElement?: string;
  /** The browser's animations behind it: several for a view transition, none for SMIL or script. */
  animations: Animation[];
  /** A script's values over time, for as long as they are kept. */
  snapshots?(): Snapshot[] | undefined;
  /** The animation element, and when this run of it began on its drawing's clock. */
  smil?: { element: SVGAnimationElement; svg: SVGSVGElement; beginSeconds: number };
}

export interface Targets {
  add(target: Target): void;
  /** Runs as each is added, which is when it starts. Its record is changed in place from then on. */
  onAdd(listener: (target: Target) => void): void;
  /** Throws if none of them is still kept. */
  find(ids: string[]): Target[];
  /** Those whose record is running or paused. */
  live(): Target[];
}

export const isLive = ({ state }: PageAnimation): boolean =>
  state === 'running' || state === 'paused';

export function createTargets(): Targets {
  const targets = new Map<string, Target>();
  const listeners = createListeners<[Target]>();
  let pruneAt = 2 * MAX_KEPT_FINISHED;
  return {
    onAdd: listeners.add,
    add(target) {
      targets.set(target.record.id, target);
      listeners.emit(target);
      if (targets.size < pruneAt) return;
      const finished = [...targets.values()].filter(({ record }) => !isLive(record));
      for (const { record } of finished.slice(0, -MAX_KEPT_FINISHED)) targets.delete(record.id);
      pruneAt = targets.size + MAX_KEPT_FINISHED;
    },
    find(ids) {
      const found = ids.flatMap((id) => targets.get(id) ?? []);
      if (found.length > 0) return found;
      throw new Error(OBSTACLES.forgotten);
    },
    live: () => [...targets.values()].filter(({ record }) => isLive(record)),
  };
}
