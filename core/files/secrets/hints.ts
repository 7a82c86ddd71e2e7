/** What a text cannot say of itself: where it stands, and what was asked of the one who sent it. */
import { bodyText } from '../../protocol/body';
import type { Exchange } from '../../protocol/records/tables';
import { secretQuestions } from './events';
import { secretAliases } from './graphql';
import { plainTextOf } from './plain-text';

export interface Hints {
  /** It is an element's label. */
  isLabel?: boolean;
  /** It is the data of an event with this name. */
  event?: string;
  /** The GraphQL fields with a secret's name, by their aliases. */
  aliases?: Map<string, string>;
  /** The Socket.IO events with a secret's name, by the ids that their answers have. */
  questions?: Set<string>;
}

const MAY_BE_GRAPHQL = /\b(query|mutation|subscription)\b/;
const MAY_ASK_FOR_ANSWER = /\b42(\/[^,"]{0,80},)?\d{1,15}\[/;

/** For what comes back in an exchange. */
export function hintsOf({ request, bodies }: Exchange): Hints {
  const hints: Hints = {};
  const sent = [bodies.request, bodies.messages].flatMap((body) => (body ? bodyText(body) : []));
  const texts = [request.url, ...sent];
  const documents = texts.filter((text) => request.operationName || MAY_BE_GRAPHQL.test(text));
  const aliases = documents.flatMap((text) => [...secretAliases(plainTextOf(text))]);
  if (aliases.length > 0) hints.aliases = new Map(aliases);
  const questions = sent
    .filter((text) => MAY_ASK_FOR_ANSWER.test(text))
    .flatMap((text) => [...secretQuestions(plainTextOf(text))]);
  if (questions.length > 0) hints.questions = new Set(questions);
  return hints;
}
