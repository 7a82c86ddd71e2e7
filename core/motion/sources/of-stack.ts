/** From a stack to the first frame of the page's own code. */
import { stackFrames } from '../../network/requests/stack';
import type { Place } from '../../protocol/messages/source-report';
import { type Files, type Located, locate } from './files';
import { isWrapper } from './libraries';
import { excerptAt } from './lines';

/** A forged stack could name a different file on each line. */
const MAX_FILES = 12;
const NO_MAP = 'This file names no source map, so this is the line as it was served.';

const placesIn = (stack?: string): Place[] =>
  stackFrames(stack)
    .filter(({ line, column }) => line > 0 && column > 0)
    .map(({ url, line, column }) => ({ url, line, column }));

/** Where there is none, it is the first frame of a library, which is then named. */
export async function sourceOfStack(files: Files, stack?: string): Promise<Located | undefined> {
  const urls = new Set<string>();
  const passed: Located[] = [];
  for (const place of placesIn(stack)) {
    if (urls.add(place.url).size > MAX_FILES) break;
    const file = await files.open(place.url);
    const found = locate(place, file);
    if (!file.map) found.note ??= NO_MAP;
    // What a map leaves out is a bundler's glue, and a minified file with none is mostly a library.
    const isDoubtful = !found.served && (file.map || /\.min\.js(\?|$)/.test(place.url));
    if (!found.library && !isDoubtful) return found;
    passed.push(found);
  }
  return (
    passed.find(({ library, place }) => !library && !passed.some(isMappedFrom(place))) ??
    passed.find(({ library }) => library && !isWrapper(library)) ??
    passed[0]
  );
}

const isMappedFrom =
  ({ url }: Place) =>
  ({ served }: Located): boolean =>
    served?.url === url;

/** Svelte and older React give a path on the developer's disk, which a map may know by its end. */
async function findPath(files: Files, place: Place, scriptUrls: string[]): Promise<Located> {
  const path = `/${place.url.replaceAll('\\', '/')}`;
  const name = path.slice(path.lastIndexOf('/'));
  const likeliest = scriptUrls.filter((url) => url.includes(name));
  for (const scriptUrl of [...likeliest, ...scriptUrls].slice(0, MAX_FILES / 2)) {
    const file = (await files.open(scriptUrl)).map?.files().find(({ url }) => {
      const own = URL.parse(url)?.pathname ?? url;
      return own.endsWith(name) && (own.endsWith(path) || path.endsWith(own));
    });
    if (file)
      return { place: { ...place, url: file.url }, excerpt: excerptAt(file.text ?? '', place) };
  }
  return { place };
}

/** Where the page's own component makes the element. */
export async function sourceOfComponent(
  files: Files,
  stack: string | undefined,
  scriptUrls: string[],
): Promise<Located | undefined> {
  const places = placesIn(stack);
  // React's stack starts inside its own `jsxDEV`.
  const place = places[1] ?? places[0];
  if (!place) return undefined;
  const found = places[1]
    ? locate(place, await files.open(place.url))
    : await findPath(files, place, scriptUrls);
  return found.library ? undefined : found;
}
