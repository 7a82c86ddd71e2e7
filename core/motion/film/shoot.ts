/** Films a tab: pause, then a picture and a step in turn. The panel and the driver bring the camera. */
import type { Call } from '../../protocol/messages/calls';
import type { Pose, PoseQuestion, Subject } from '../../protocol/messages/film';
import { type PictureSize, scaleOf, sizeOfPng, unionOf } from './area';
import { checkPixels, checkPlan, frameCountOf, type Plan, stepsTo } from './plan';

export interface Frame {
  /** Page time since the film's first frame. */
  timeMs: number;
  /** Frames in a row that look the same share one. */
  png: Uint8Array;
}

export interface Footage {
  frames: Frame[];
  fps: number;
  /** Of the first frame, on the timeline. */
  startMs: number;
  size: PictureSize;
  /** A picture's pixels for each CSS pixel. */
  scale: number;
  /** Each with the box round all the places where it was. */
  subjects: Subject[];
}

export interface Crew {
  call: Call;
  /** The viewport as it stands now, as a PNG. */
  takePicture(): Promise<Uint8Array>;
  signal?: AbortSignal;
  /** Hears of each new frame. True ends the film with that one. */
  onFrame?(frames: readonly Frame[], startMs: number): unknown;
}

/** Far more than rounding adds up to, and less than any step. */
const CLOCK_SLACK_MS = 0.5;

const isSame = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, index) => byte === b[index]);

export async function poseOf(call: Call, of?: PoseQuestion['of']): Promise<Pose> {
  const pose = await call({ type: 'pose', of });
  if (!pose) throw new Error('Slowscope cannot reach this page, so it cannot film it.');
  return pose;
}

async function roll(crew: Crew, plan: Plan, pose: Pose, of: PoseQuestion['of']): Promise<Footage> {
  const { call, signal } = crew;
  const { timelineMs: startMs } = await call({ type: 'clock' });
  const frames: Frame[] = [];
  const subjects = new Map<string, Subject>();
  let size: PictureSize | undefined;
  let expectedMs = startMs;

  do {
    const last = frames.at(-1);
    const timeMs = (frames.length * 1000) / plan.fps;
    for (const step of stepsTo(frames.length, plan.fps)) {
      signal?.throwIfAborted();
      expectedMs += step.ms;
      if (Math.abs((await call({ type: 'step', ...step })) - expectedMs) > CLOCK_SLACK_MS) {
        throw new Error('The clock was moved while the page was being filmed.');
      }
    }
    const [png, now] = await Promise.all([crew.takePicture(), of && call({ type: 'pose', of })]);
    signal?.throwIfAborted();
    const { width, height } = sizeOfPng(png);
    size ??= { width, height };
    if (width !== size.width || height !== size.height) {
      throw new Error('The viewport changed its size while the page was being filmed.');
    }
    for (const subject of now?.subjects ?? []) {
      const box = unionOf(subject.box, (subjects.get(subject.id) ?? subject).box);
      subjects.set(subject.id, { ...subject, box });
    }
    frames.push({ timeMs, png: last && isSame(last.png, png) ? last.png : png });
  } while ((await crew.onFrame?.(frames, startMs)) !== true && frames.length < frameCountOf(plan));

  signal?.throwIfAborted();
  const scale = scaleOf(size, pose);
  return { frames, fps: plan.fps, startMs, size, scale, subjects: [...subjects.values()] };
}

/** After a film, however it ended: the clock runs again unless it was paused to begin with. */
export async function leaveAsFound(call: Call, wasPaused: boolean): Promise<void> {
  if (!wasPaused) await call({ type: 'setClock', controls: { paused: false } }).catch(() => {});
}

/** It leaves the page paused, however it ends. What is past a cap is refused before the pause. */
export async function shoot(crew: Crew, plan: Plan, of?: PoseQuestion['of']): Promise<Footage> {
  checkPlan(plan);
  const pose = await poseOf(crew.call);
  checkPixels(frameCountOf(plan), pose);
  crew.signal?.throwIfAborted();
  await crew.call({ type: 'setClock', controls: { paused: true } });
  return roll(crew, plan, pose, of);
}
