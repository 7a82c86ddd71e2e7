/** A catch: a film that starts at the user's next input, and ends when all that it caused is still. */
import { MAX_CATCH_MS } from '../../base/limits';
import type { InputRecord } from '../../protocol/records/input';
import { FRAME_MS } from '../../protocol/setting';
import { checkPixels, framesAllowed } from './plan';
import { type Crew, type Footage, type Frame, leaveAsFound, poseOf, shoot } from './shoot';

export interface CatchCrew extends Omit<Crew, 'onFrame'> {
  signal: AbortSignal;
  /** `expectedCount` grows as more comes to light. True ends the film with this frame. */
  onProgress(frames: readonly Frame[], expectedCount: number): boolean;
  /** Every frame of the tab is listening. */
  onArmed(): void;
  onInput(input: InputRecord): void;
}

export interface Caught extends Footage {
  input: InputRecord;
  /** It ended at a cap, while something still moved. */
  isCut: boolean;
}

/** Stillness must last this long, since a short timer may set the next thing going. */
const QUIET_MS = 150;
/** An input that has caused nothing yet is given as long as a cause is looked for. */
const IDLE_MS = 500;
/** A canvas may never be still, so a change of picture alone keeps a catch going for only so long. */
const CANVAS_MS = 2000;
/** Reading the log costs more than a picture does in Firefox. */
const LOOK_EVERY_MS = 100;

async function awaitInput({
  call,
  signal,
  onArmed,
}: CatchCrew): Promise<{ input: InputRecord; wasPaused: boolean }> {
  try {
    await call({ type: 'awaitInput', phase: 'arm' });
    onArmed();
    for (;;) {
      signal.throwIfAborted();
      const caught = await call({ type: 'awaitInput', phase: 'wait' });
      if (caught) return caught;
    }
  } finally {
    await call({ type: 'awaitInput', phase: 'disarm' }).catch(() => {});
  }
}

async function filmUntilStill(crew: CatchCrew, input: InputRecord, capMs: number): Promise<Caught> {
  let endMs = 0;
  let lookMs = 0;
  let changedMs = 0;
  let isCut = false;

  async function onFrame(frames: readonly Frame[], startMs: number): Promise<boolean> {
    const { timeMs, png } = frames.at(-1) as Frame;
    if (png !== frames.at(-2)?.png) changedMs = timeMs;
    if (timeMs >= Math.min(lookMs, endMs)) {
      lookMs = timeMs + LOOK_EVERY_MS;
      const still = await crew.call({ type: 'stillness', inputId: input.id });
      endMs = still.busyUntilMs === undefined ? IDLE_MS : still.busyUntilMs - startMs + QUIET_MS;
      if (still.mayBeInCanvas) endMs = Math.max(endMs, Math.min(changedMs + QUIET_MS, CANVAS_MS));
    }
    const count = Math.max(frames.length, Math.ceil(Math.min(endMs, capMs) / FRAME_MS) + 1);
    const isOver = crew.onProgress(frames, count) || timeMs >= endMs;
    isCut = !isOver;
    return isOver;
  }

  const footage = await shoot({ ...crew, onFrame }, { durationMs: capMs, fps: 60 }, 'moving');
  return { ...footage, input, isCut };
}

/** However it ends, the clock is left as it was when the input came. */
export async function catchMotion(crew: CatchCrew): Promise<Caught> {
  const { call } = crew;
  const pose = await poseOf(call);
  checkPixels(2, pose);
  const capMs = Math.min(MAX_CATCH_MS, (framesAllowed(pose) - 1) * FRAME_MS);
  const { input, wasPaused } = await awaitInput(crew);
  try {
    crew.onInput(input);
    return await filmUntilStill(crew, input, capMs);
  } finally {
    await leaveAsFound(call, wasPaused);
  }
}
