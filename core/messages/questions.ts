/** What the background asks one document's watchers. The page's own world hears none of it. */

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

export type Question = PickQuestion;

export type AnswerTo<Q extends Question> = Q extends PickQuestion
  ? Picked | 'cancelled' | undefined
  : never;

export interface Asking {
  type: 'ask';
  documentId: string;
  question: Question;
}
