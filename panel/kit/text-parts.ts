/** Long text in parts that a browser can lay out within a frame or two. */

export interface PartSize {
  chars: number;
  lines: number;
}

/** A part ends with a line, unless that line alone is longer than a part. */
export function partEnd(text: string, start: number, size: PartSize): number {
  const most = text.slice(start, start + size.chars);
  let lineEnd = 0;
  for (let lines = 0; lines < size.lines; lines++) {
    const next = most.indexOf('\n', lineEnd) + 1;
    if (next === 0) {
      if (start + most.length === text.length) return text.length;
      break;
    }
    lineEnd = next;
  }
  if (lineEnd > 0) return start + lineEnd;
  const splitsCharacter = /[\ud800-\udbff]/.test(most.slice(-1));
  return start + most.length - (splitsCharacter ? 1 : 0);
}

export const fitsOnePart = (text: string, size: PartSize): boolean =>
  partEnd(text, 0, size) === text.length;

/** Where each part starts. */
export function partStarts(text: string, size: PartSize): number[] {
  const starts: number[] = [];
  for (let at = 0; at < text.length; at = partEnd(text, at, size)) starts.push(at);
  return starts;
}
