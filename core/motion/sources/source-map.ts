/** A source map, which may be anything that a server sends. */
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Place } from '../../protocol/messages/source-report';

interface OriginalFile {
  url: string;
  text?: string;
  isIgnored: boolean;
}

export interface SourceMap {
  /** Throws if that part of the map is broken. */
  originalOf(line: number, column: number): { place: Place; file: OriginalFile } | undefined;
  files(): OriginalFile[];
}

interface Section {
  offset: { line: number; column: number };
  map: object;
}

const COMMENT = /^[#@] sourceMappingURL=([^\s*]+)(?:\s*\*\/)?/;
const MAX_TAIL_CHARS = 2000;

/** Only a comment at the file's end counts. One further up is a string, or some other file's. */
export function mapUrlIn(text: string): string | undefined {
  const rest = text.slice(text.lastIndexOf(' sourceMappingURL=') - 1);
  const match = COMMENT.exec(rest);
  const tail = match && rest.slice(match[0].length).trim();
  if (tail === null || tail.length > MAX_TAIL_CHARS) return undefined;
  return tail.split('\n').every((line) => /^(\/[/*]|$)/.test(line)) ? match?.[1] : undefined;
}

function plainMap(json: object, url: string): SourceMap {
  const map = new TraceMap(json as never, url);
  if (map.sources.some((source) => source !== null && typeof source !== 'string'))
    throw new TypeError('Its sources are not addresses.');
  function fileAt(index: number): OriginalFile {
    const text: unknown = map.sourcesContent?.[index];
    return {
      url: map.resolvedSources[index] as string,
      text: typeof text === 'string' ? text : undefined,
      isIgnored: Array.isArray(map.ignoreList) && map.ignoreList.includes(index),
    };
  }
  return {
    files: () => map.resolvedSources.map((_, index) => fileAt(index)),
    originalOf(line, column) {
      const found = originalPositionFor(map, { line, column: column - 1 });
      if (!found.source || !(found.line > 0)) return undefined;
      return {
        place: { url: found.source, line: found.line, column: found.column + 1 },
        file: fileAt(map.resolvedSources.indexOf(found.source)),
      };
    },
  };
}

/** The library would flatten it, and allocate every line up to whatever offset it claims. */
function indexMap(sections: Section[], url: string): SourceMap {
  const parts = sections.map(({ offset, map }) => ({ ...offset, map: plainMap(map, url) }));
  return {
    files: () => parts.flatMap(({ map }) => map.files()),
    originalOf(line, column) {
      const part = parts.findLast(
        (each) => each.line < line - 1 || (each.line === line - 1 && each.column < column),
      );
      if (!part) return undefined;
      const ownLine = line - part.line;
      return part.map.originalOf(ownLine, ownLine === 1 ? column - part.column : column);
    },
  };
}

/** Throws if it is no source map. Its sources are relative to `url`. */
export function parseMap(text: string, url: string): SourceMap {
  const json = JSON.parse(text.replace(/^\)\]\}'.*/, '')) as { sections?: Section[] };
  return json.sections ? indexMap(json.sections, url) : plainMap(json, url);
}
