/** What each of a film's calls does. The film itself is run by its client. */

import { stillnessOf } from '../../../core/motion/film/stillness';
import type { Pose, PoseQuestion, Stillness } from '../../../core/protocol/messages/film';
import { timelineMsAt } from '../../../core/protocol/setting';
import type { Handlers } from '../../../host/server';
import { TOP_FRAME } from '../../frames';
import type { Inspection } from '../../inspection';
import { ask } from '../questions';
import { takePicture } from './camera';
import { awaitInput } from './inputs';

const POSE_WAIT_MS = 20_000;

const timelineMsOf = ({ session }: Inspection): number => timelineMsAt(session.setting, Date.now());

async function pose(inspection: Inspection, question: PoseQuestion): Promise<Pose | undefined> {
  const top = (): ReturnType<Inspection['documents']['inFrame']> =>
    inspection.documents.inFrame(TOP_FRAME);
  // A document that has only just loaded may not have reported yet.
  if (top().length === 0) await inspection.frames.sendToAll();
  const document = top().at(-1);
  const answer = document && (await ask(inspection, document, question, POSE_WAIT_MS));
  if (answer && 'error' in answer) throw new Error(answer.error);
  return answer;
}

async function stillness(inspection: Inspection, id: string): Promise<Stillness> {
  await inspection.frames.sendToAll({ forRead: true });
  const { inputs, animations, requests } = inspection.log.tables;
  const input = inputs.get(id);
  if (!input) return { mayBeInCanvas: false };
  const nowMs = timelineMsOf(inspection);
  return stillnessOf(input, [...animations.values()], [...requests.values()], nowMs);
}

export const FILM_HANDLERS: Handlers<Inspection> = {
  clock: (inspection) => ({
    paused: inspection.session.setting.paused,
    timelineMs: timelineMsOf(inspection),
  }),
  pose,
  picture: takePicture,
  awaitInput,
  stillness: (inspection, { inputId }) => stillness(inspection, inputId),
};
