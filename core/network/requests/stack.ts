/** Reads a stack as Chrome (`at f (url:1:2)`) or Firefox (`f@url:1:2`) prints it. */

interface StackFrame {
  functionName: string;
  url: string;
  /** Both count from 1. */
  line: number;
  column: number;
}

function parseFrame(printed: string): StackFrame | undefined {
  const text = printed.trim();
  const place = /:(\d{1,9}):(\d{1,9})\)?$/.exec(text);
  if (!place) return undefined;
  const before = text.slice(0, place.index);
  const parts = before.startsWith('at ')
    ? /^at (?:(.*?) \(|async )?(.*)$/.exec(before)
    : /^([^@]*)@(.*)$/.exec(before);
  if (!parts?.[2]) return undefined;
  const [, functionName = '', url] = parts;
  return { functionName, url, line: Number(place[1]), column: Number(place[2]) };
}

export const stackFrames = (stack = ''): StackFrame[] =>
  stack.split('\n').flatMap((line) => parseFrame(line) ?? []);

export const printStack = (frames: StackFrame[]): string =>
  frames
    .map(({ functionName, url, line, column }) => `${functionName}@${url}:${line}:${column}`)
    .join('\n');
