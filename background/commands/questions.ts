/** Asks a document's watchers for what only they know. */
import type { PickReply } from '../../core/protocol/messages/calls';
import type { AnswerTo, PickQuestion, Question } from '../../core/protocol/messages/questions';
import type { DocumentInfo } from '../../host/log/documents';
import type { Inspection } from '../inspection';

/** A blocked frame must not hold up a pick in another. */
const PICK_WAIT_MS = 1000;

/** Nothing if the document has gone, or does not answer. */
export async function ask<Q extends Question>(
  { frames }: Inspection,
  { id: documentId, frameId }: DocumentInfo,
  question: Q,
  waitMs: number,
): Promise<AnswerTo<Q> | undefined> {
  const reply = await frames.post(frameId, { type: 'ask', documentId, question }, waitMs);
  return typeof reply === 'object' ? (reply.answer as AnswerTo<Q>) : undefined;
}

export async function askForPick(
  inspection: Inspection,
  question: PickQuestion,
): Promise<PickReply> {
  const replies = await Promise.all(
    inspection.documents.present().map(async (document) => {
      const answer = await ask(inspection, document, question, PICK_WAIT_MS);
      return typeof answer === 'object' ? { ...answer, documentId: document.id } : answer;
    }),
  );
  return replies.find(Boolean);
}
