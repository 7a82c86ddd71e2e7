/**
 * Reads a file with the page's rights and no more. The page chooses these addresses, so only
 * origins that it runs code or styles from are asked.
 */
import { messageOf } from '../../../../core/base/errors';
import { fetchText, Refusal } from '../../../../core/motion/sources/fetch-text';
import type { FileAnswer } from '../../../../core/protocol/messages/questions';

const MAX_SCRIPTS = 60;

const resources = (): PerformanceResourceTiming[] =>
  performance.getEntriesByType('resource') as PerformanceResourceTiming[];

export function scriptUrls(): string[] {
  const modules = resources().filter(({ initiatorType }) => initiatorType === 'script');
  const urls = [...[...document.scripts].map(({ src }) => src), ...modules.map(({ name }) => name)];
  return [...new Set(urls)].filter(Boolean).slice(0, MAX_SCRIPTS);
}

function isPageOrigin({ origin, protocol }: URL): boolean {
  if (!/^(https?|blob):$/.test(protocol)) return false;
  const isLoadedFrom = ({ name, initiatorType }: PerformanceResourceTiming): boolean =>
    /^(script|link|css)$/.test(initiatorType) && URL.parse(name)?.origin === origin;
  return origin === window.origin || resources().some(isLoadedFrom);
}

export async function readFile(url: string, cache: RequestCache): Promise<FileAnswer> {
  const parsed = URL.parse(url);
  if (!parsed || !isPageOrigin(parsed))
    return { error: 'it is not on a server that the page loads scripts or styles from' };
  try {
    return await fetchText(url, { cache, credentials: 'same-origin' });
  } catch (error) {
    if (error instanceof Refusal || parsed.origin === window.origin)
      return { error: messageOf(error) };
    return fetchText(url, { cache, credentials: 'omit', mode: 'no-cors' }).then(
      () => ({ isOpaque: true }),
      () => ({ error: 'the page cannot reach it' }),
    );
  }
}
