/** Carries a client's command to the documents that its records came from, and to no other. */

import { append } from '../../core/base/maps';
import type { PageCommand } from '../../core/protocol/messages/page';
import { OBSTACLES } from '../../core/protocol/obstacles';
import type { DocumentInfo } from '../../host/log/documents';
import type { Inspection } from '../inspection';
import { splitId } from '../intake';
import { resendOptions, resendTarget } from './resend-target';

/** Each with its own numbers for the records. */
function targetsOf(inspection: Inspection, command: PageCommand): Map<DocumentInfo, string[]> {
  if (command.type === 'resend')
    return new Map([[resendTarget(inspection, command.ids[0], command.request.url), []]]);
  const targets = new Map<DocumentInfo, string[]>();
  for (const [documentId, localId] of command.ids.map(splitId)) {
    const document = inspection.log.documents.get(documentId);
    if (document?.present) append(targets, document, localId);
  }
  return targets;
}

export async function runInPage(inspection: Inspection, given: PageCommand): Promise<void> {
  const command: PageCommand =
    given.type === 'resend'
      ? { ...given, options: resendOptions(inspection, given.ids[0], given.request.url) }
      : given;
  const answers = await Promise.all(
    [...targetsOf(inspection, command)].map(([{ id, frameId }, ids]) =>
      inspection.frames.send(frameId, { command: { ...command, ids }, documentId: id }),
    ),
  );
  let isDone = command.type === 'highlight' || command.type === 'endScrub';
  for (const answer of answers) {
    if (answer === 'silent') throw new Error('The page does not answer.');
    if (answer === 'absent' || answer.isAnotherDocument) continue;
    if (answer.error) throw new Error(answer.error);
    isDone = true;
  }
  if (!isDone) throw new Error(OBSTACLES.gone);
}
