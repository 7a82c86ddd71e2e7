/** Asks each motion's own document whether it can still be scrubbed. */
import { OBSTACLES, type Obstacle } from '../../core/protocol/obstacles';
import type { Inspection } from '../inspection';
import { splitId } from '../intake';
import { ask } from './questions';

const WAIT_MS = 3000;

/** By record id. One that can be moved, or whose page does not answer, is left out. */
export async function findObstacles(
  inspection: Inspection,
  ids: string[],
): Promise<Record<string, Obstacle>> {
  const found: Record<string, Obstacle> = {};
  for (const documentId of new Set(ids.map((id) => splitId(id)[0]))) {
    const own = ids.filter((id) => splitId(id)[0] === documentId);
    const document = inspection.log.documents.get(documentId);
    const question = { type: 'obstacles' as const, ids: own.map((id) => splitId(id)[1]) };
    const answers = document?.present
      ? await ask(inspection, document, question, WAIT_MS)
      : own.map(() => 'gone' as const);
    own.forEach((id, index) => {
      const obstacle = answers?.[index];
      if (obstacle && Object.hasOwn(OBSTACLES, obstacle)) found[id] = obstacle;
    });
  }
  return found;
}
