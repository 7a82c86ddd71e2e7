/** Where a document's or a worker's clock begins. */
import { PageClock } from '../../../core/motion/clock/page-clock';
import { seededRandom } from '../../../core/motion/clock/seeded-random';
import type { Setting } from '../../../core/protocol/setting';
import { realTimeMs, realTimeOriginMs } from '../../bridge/natives';
import { patchMethod } from '../patch';
import type { Peer } from '../peer';

export interface ClockStart {
  /** The page's scripts ran first. */
  late?: boolean;
  /** It is paused before its first script. */
  isPaused?: boolean;
  /** How far the parent frame's `Date` is behind the real one, so that the two agree. */
  dateLagMs?: number;
  /** What `Date` starts at. It comes before the lag. */
  dateEpochMs?: number;
  /** The date is one that a test chose, and has nothing to do with the real one. */
  isDateFixed?: boolean;
  random?: { seed: number; stream: number };
}

/** Not 0, which no real page ever reads, and which many take for "not started". */
const PAUSED_START_MS = 100;

export function startOfDocument(
  { paused, seeding }: Setting,
  late: boolean,
  peer?: Peer,
): ClockStart {
  const isNew = seeding && (peer || realTimeOriginMs() > seeding.sinceEpochMs);
  const { dateEpochMs: fixedEpochMs, randomSeed: seed } = (isNew && seeding) || {};
  const dateEpochMs = peer?.dateEpochMs ?? fixedEpochMs;
  return {
    late,
    isPaused: paused && !!peer,
    dateLagMs: peer?.dateLagMs,
    dateEpochMs,
    isDateFixed: dateEpochMs !== undefined,
    random: seed === undefined ? undefined : { seed, stream: 0 },
  };
}

export function startClock(signal: AbortSignal, { isPaused, random }: ClockStart): PageClock {
  const clock = new PageClock(realTimeMs);
  if (isPaused) clock.startPausedAt(PAUSED_START_MS);
  if (random) patchMethod(signal, Math, 'random', seededRandom(random.seed, random.stream));
  return clock;
}
