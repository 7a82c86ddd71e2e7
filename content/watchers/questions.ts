/** Answers the background's questions. */
import type { AnswerTo, Question } from '../../core/protocol/messages/questions';

type QuestionOf<T> = Extract<Question, { type: T }>;

export interface Questions {
  onQuestion<T extends Question['type']>(
    type: T,
    answer: (question: QuestionOf<T>) => AnswerTo<QuestionOf<T>> | Promise<AnswerTo<QuestionOf<T>>>,
  ): void;
  answerQuestion(question: Question): Promise<unknown>;
}

export function createQuestions(): Questions {
  const answerers = new Map<string, (question: never) => unknown>();
  return {
    onQuestion: (type, answer) => void answerers.set(type, answer),
    answerQuestion: async (question) => answerers.get(question.type)?.(question as never),
  };
}
