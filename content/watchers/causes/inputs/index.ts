/** Records the user's actions. It only listens, and from a world that the page cannot see. */

import type { Inspection } from '../../inspection';
import type { Changes } from '../changes';
import type { Present } from '../present';
import { createHearing } from './hearing';
import { trackHovers } from './hovers';
import { hearKeys } from './keys';
import { hearPointer } from './pointer';
import { hearScrolls } from './scrolls';
import { hearStates } from './states';

/** Returns what to call with the id of an input that has caused something, so that it is in the log. */
export function watchInputs(
  inspection: Inspection,
  present: Present,
  changes: Changes,
): (id: string) => void {
  const hearing = createHearing(inspection, present);
  const hovers = trackHovers(inspection, changes);
  hearPointer(hearing, hovers, changes);
  hearKeys(hearing);
  hearStates(hearing, changes);
  hearScrolls(hearing);
  return hovers.show;
}
