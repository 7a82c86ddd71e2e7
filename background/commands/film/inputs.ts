/** Waits for the user's next press or key in any frame, and pauses the whole tab there. */

import { sleep } from '../../../core/base/sleep';
import type { ResultOf } from '../../../core/protocol/messages/calls';
import type { InputQuestion } from '../../../core/protocol/messages/film';
import type { InputRecord } from '../../../core/protocol/records/input';
import { timelineMsAt } from '../../../core/protocol/setting';
import type { DocumentInfo } from '../../../host/log/documents';
import type { Inspection } from '../../inspection';
import { ask } from '../questions';

/** A document answers within half of this, unless it is blocked. */
const ANSWER_WAIT_MS = 1000;
/** Between two documents there is nobody to ask. */
const EMPTY_WAIT_MS = 100;

interface Held {
  document: DocumentInfo;
  timelineMs: number;
}

/** The first document to say that it holds its clock at an input. */
function firstHeld(inspection: Inspection, question: InputQuestion): Promise<Held | undefined> {
  return new Promise((resolve) => {
    const asked = inspection.documents.present().map(async (document) => {
      const answer = await ask(inspection, document, question, ANSWER_WAIT_MS);
      if (answer) resolve({ document, ...answer });
    });
    const rest = question.phase === 'wait' && sleep(EMPTY_WAIT_MS);
    void Promise.allSettled([...asked, rest]).then(() => resolve(undefined));
  });
}

function latestInput({ log }: Inspection, { id }: DocumentInfo): InputRecord | undefined {
  const lastMs = ({ startMs, endMs }: InputRecord): number => endMs ?? startMs;
  return [...log.tables.inputs.values()]
    .filter(({ documentId, type }) => documentId === id && type !== 'hover' && type !== 'focus')
    .sort((a, b) => lastMs(a) - lastMs(b))
    .at(-1);
}

export async function awaitInput(
  inspection: Inspection,
  question: InputQuestion,
): Promise<ResultOf<'awaitInput'>> {
  // A document that has only just loaded may not have reported yet.
  if (question.phase === 'arm') await inspection.frames.sendToAll();
  const held = await firstHeld(inspection, question);
  if (!held) return undefined;
  const { setting } = inspection.session;
  const nowMs = timelineMsAt(setting, Date.now());
  // The timeline goes back to where that document stopped. It is the page's word, so it is bounded.
  const heldMs = Math.min(nowMs, Math.max(setting.anchorTimelineMs, held.timelineMs));
  await inspection.changeSetting({
    paused: true,
    anchorTimelineMs: Number.isFinite(heldMs) ? heldMs : nowMs,
  });
  const input = latestInput(inspection, held.document);
  if (input) return { input, wasPaused: setting.paused };
  // The log was cleared in between, so the next input is waited for.
  await firstHeld(inspection, { ...question, phase: 'disarm' });
  await inspection.changeSetting({ paused: setting.paused });
  return undefined;
}
