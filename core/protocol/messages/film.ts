/** What a film asks of the background, and the background of a document's watchers. */
import type { Box } from '../records/animation';

/** An element, and where it is, in CSS pixels from the viewport's corner. */
export interface Subject {
  id: string;
  label: string;
  box: Box;
}

export interface PoseQuestion {
  type: 'pose';
  /** Whose boxes are wanted: the first match of a selector, or all that is moving. */
  of?: { selector: string } | 'moving';
}

export interface Pose {
  widthPx: number;
  heightPx: number;
  pixelRatio: number;
  subjects: Subject[];
}

/** Holds the clock at the user's next press or key. It lapses unless it is asked for again. */
export interface InputQuestion {
  type: 'awaitInput';
  /** Only `wait` is answered with an input. */
  phase: 'arm' | 'wait' | 'disarm';
}

export type FilmQuestion =
  | PoseQuestion
  | InputQuestion
  /** Brings the layout up to date, and waits for this many of the browser's frames. */
  | { type: 'drawn'; frameCount: number };

export interface FilmAnswers {
  pose: Pose | { error: string };
  /** Where the clock is held, once the input is over. */
  awaitInput: { timelineMs: number } | undefined;
  /** False if the browser is not drawing the document. */
  drawn: boolean;
}

export interface Stillness {
  /** The last moment at which anything that it caused moves or loads. Unset if it caused nothing. */
  busyUntilMs?: number;
  /** It may have set something going in a canvas that is always drawn, which only pictures can tell. */
  mayBeInCanvas: boolean;
}
