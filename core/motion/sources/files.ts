/** A page's files and their maps. Each is read once, and only when a place in it is asked for. */

import { messageOf, safely } from '../../base/errors';
import { excerpt } from '../../base/excerpt';
import { cached } from '../../base/maps';
import { nameOf } from '../../network/requests/summary';
import type { FileText } from '../../protocol/messages/questions';
import type { Place, SourceReport } from '../../protocol/messages/source-report';
import { libraryOf } from './libraries';
import { excerptAt } from './lines';
import { mapUrlIn, parseMap, type SourceMap } from './source-map';

/** Rejects with the reason, as the end of a sentence. */
export type ReadFile = (url: string, kind: 'loaded' | 'map') => Promise<FileText>;

export interface ServedFile {
  text?: string;
  map?: SourceMap;
  /** Why there is no text, or no map where one is to be expected. */
  note?: string;
}

export interface Files {
  read: ReadFile;
  open(url: string): Promise<ServedFile>;
  /** For text that is at hand. Its map's address is relative to `url`. */
  withMap(url: string, file: FileText): Promise<ServedFile>;
}

const shortName = (url: string): string => excerpt(nameOf(url));

export function createFiles(read: ReadFile): Files {
  const opened = new Map<string, Promise<ServedFile>>();

  async function withMap(url: string, { text, mapUrl }: FileText): Promise<ServedFile> {
    const given = mapUrl ?? mapUrlIn(text);
    if (!given) return { text };
    const failed = (how: string): ServedFile => ({
      text,
      note: `The source map of ${shortName(url)} ${how}, so this is the line as it was served.`,
    });
    const address = URL.parse(given, url)?.href;
    if (!address) return failed('has no valid address');
    const json = await read(address, 'map').catch(messageOf);
    if (typeof json === 'string') return failed(`could not be read (${json})`);
    const map = safely(() => parseMap(json.text, address.startsWith('data:') ? url : address));
    return map ? { text, map } : failed('is broken');
  }

  const open = (url: string): Promise<ServedFile> =>
    cached(opened, url, () =>
      read(url, 'loaded').then(
        (loaded) => withMap(url, loaded),
        (error) => ({ note: `${shortName(url)} could not be read (${messageOf(error)}).` }),
      ),
    );

  return { read, open, withMap };
}

export interface Located extends SourceReport {
  place: Place;
}

/** Takes a place through its file's map. Where that fails, it stays, with a note. */
export function locate(served: Place, { text, map, note }: ServedFile): Located {
  const original = safely(() => map?.originalOf(served.line, served.column ?? 1));
  if (!original) {
    return {
      place: served,
      library: libraryOf(served.url),
      note: map
        ? 'The source map does not cover this line, so this is the line as it was served.'
        : note,
      excerpt: text === undefined ? undefined : excerptAt(text, served),
    };
  }
  const { place, file } = original;
  return {
    place,
    served,
    library: libraryOf(file.url) ?? (file.isIgnored ? shortName(file.url) : undefined),
    excerpt: file.text === undefined ? undefined : excerptAt(file.text, place),
  };
}
