/** What the background asks one document's watchers. The page's own world hears none of it. */

import type { Obstacle } from '../obstacles';
import type { FilmAnswers, FilmQuestion } from './film';
import type { SourceClues } from './source-clues';

export type PickQuestion = { token: string } & (
  | { type: 'pickByClick' }
  /** The element is the one at which an event named `token` is sent. */
  | { type: 'pickByEvent' }
  /** Stops waiting, and gives what was picked, as it stands now. */
  | { type: 'picked' }
);

export interface Picked {
  label: string;
  /** Its own and those of its descendants, present or removed. */
  elementIds: string[];
}

export interface FileText {
  text: string;
  /** From a `SourceMap` header. */
  mapUrl?: string;
}

/** `isOpaque`: the page could make the request, but may not read the answer. */
export type FileAnswer = FileText | { isOpaque: true } | { error: string };

export type Question =
  | PickQuestion
  | FilmQuestion
  /** `sheetTexts` are those of the sheets that an earlier answer could not read, by URL. */
  | { type: 'sourceClues'; id: string; sheetTexts: Record<string, string> }
  /** Why each of these animations cannot be scrubbed, or null where it can. */
  | { type: 'obstacles'; ids: string[] }
  | { type: 'file'; url: string; cache: 'force-cache' | 'no-cache' };

export type AnswerTo<Q extends Question> = Q extends PickQuestion
  ? Picked | 'cancelled' | undefined
  : Q extends { type: 'sourceClues' }
    ? SourceClues | undefined
    : Q extends FilmQuestion
      ? FilmAnswers[Q['type']]
      : Q extends { type: 'obstacles' }
        ? (Obstacle | null)[]
        : FileAnswer;

export interface Asking {
  type: 'ask';
  documentId: string;
  question: Question;
}
