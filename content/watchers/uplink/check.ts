/** The page can forge anything that comes from its world, so shape and size are checked here. */
import * as v from 'valibot';
import { MAX_MESSAGE_CHARS, MAX_RECORD_CHARS } from '../../../core/base/limits';
import { type FromHooks, fromHooksSchema } from '../../../core/protocol/messages/bridge';
import { type PageEvent, pageEventSchema } from '../../../core/protocol/messages/page';
import { safely } from '../../bridge/safely';

const FIRST_FAULT_ONLY = { abortEarly: true };
const MAX_EVENTS = 5000;

export function checkMessage(json: unknown): FromHooks | undefined {
  if (typeof json !== 'string' || json.length > MAX_MESSAGE_CHARS) return undefined;
  return safely(() => v.parse(fromHooksSchema, JSON.parse(json), FIRST_FAULT_ONLY));
}

/** Gives the sound events, without any field that the schema does not name. */
export function checkEvents(events: unknown[], messageChars: number): PageEvent[] {
  const fits = (event: PageEvent): boolean =>
    messageChars <= MAX_RECORD_CHARS ||
    event.type === 'chunk' ||
    JSON.stringify(event).length <= MAX_RECORD_CHARS;
  return events.slice(0, MAX_EVENTS).flatMap((event) => {
    const result = v.safeParse(pageEventSchema, event, FIRST_FAULT_ONLY);
    return result.success && fits(result.output) ? [result.output] : [];
  });
}
