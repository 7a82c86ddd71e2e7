import type { SocketMessage } from '../../core/protocol/records/body';

type Event = Pick<SocketMessage, 'data' | 'event' | 'eventId'>;

/** Gives a function that takes the next text of a `text/event-stream`, and reports each event in it. */
export function eventReader(onEvent: (event: Event) => void): (text: string) => void {
  let unfinished = '';
  let endedInReturn = false;
  let data: string[] = [];
  let event = '';
  let eventId = '';

  function readLine(line: string): void {
    const [, field, value = ''] = /^\uFEFF?([^:]*):? ?(.*)/s.exec(line) ?? [];
    if (field === 'data') data.push(value);
    else if (field === 'event') event = value;
    else if (field === 'id') eventId = value;
    if (line !== '') return;
    if (data.length > 0) {
      onEvent({ data: data.join('\n'), event: event || 'message', eventId: eventId || undefined });
    }
    data = [];
    event = '';
  }

  return (text) => {
    const lines = text.slice(endedInReturn && text[0] === '\n' ? 1 : 0).split(/\r\n?|\n/);
    if (text) endedInReturn = text.endsWith('\r');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines) readLine(line);
  };
}
