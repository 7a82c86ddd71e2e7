/** How copies of the hooks find each other: an event on a window whose hooks have started. */
import type { Setting } from '../../core/protocol/setting';

export const PEER_EVENT = 'slowscope:peer';

export interface Peer {
  setting?: Setting;
  /** How far its `Date` is behind the real one. */
  dateLagMs?: number;
  /** Its `Date` itself, where that was fixed and must be exact. */
  dateEpochMs?: number;
}

/** The page can ask too, so the answer is text: nothing that it could change is ours. */
export interface PeerQuestion {
  answerJson?: string;
}

/** Throws for a window of another origin. */
export function askPeer(target: Window): Peer {
  const question: PeerQuestion = {};
  target.dispatchEvent(new CustomEvent(PEER_EVENT, { detail: question }));
  return JSON.parse(question.answerJson ?? '{}') as Peer;
}
