/** Places in a file's text. */
import type { Place, SourceDetails } from '../../protocol/messages/source-report';

const LINES_BEFORE = 1;
const LINES_AFTER = 4;
const MAX_LINE_CHARS = 160;

export function placeAt(url: string, text: string, offset: number): Required<Place> {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { url, line, column: offset - lineStart + 1 };
}

function clipped(text: string, column: number): string {
  const from = column > MAX_LINE_CHARS / 2 && text.length > MAX_LINE_CHARS ? column - 30 : 0;
  const to = from + MAX_LINE_CHARS;
  return `${from ? '…' : ''}${text.slice(from, to)}${to < text.length ? '…' : ''}`;
}

export function excerptAt(text: string, { line, column = 1 }: Place): SourceDetails['excerpt'] {
  const firstLine = Math.max(line - LINES_BEFORE, 1);
  const lines = text.split(/\r?\n/, line + LINES_AFTER).slice(firstLine - 1);
  if (firstLine + lines.length <= line) return undefined;
  return {
    firstLine,
    lines: lines.map((each, index) => clipped(each, firstLine + index === line ? column : 1)),
  };
}
