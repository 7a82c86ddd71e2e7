/**
 * Reads a document's files. The page chooses the addresses, so the document fetches them, with its
 * own rights. What is read goes to the client, and never to the page.
 */
import { MAX_SOURCE_WAIT_MS } from '../../../core/base/limits';
import { cached } from '../../../core/base/maps';
import { fetchText } from '../../../core/motion/sources/fetch-text';
import { createFiles, type Files, type ReadFile } from '../../../core/motion/sources/files';
import type { DocumentInfo } from '../../../host/log/documents';
import type { Inspection } from '../../inspection';
import { ask } from '../questions';

/** Long enough to look at several rows of one bundle. Maps are large, and go stale. */
const KEPT_MS = 20_000;

const kept = new WeakMap<DocumentInfo, Files>();

function readerFor(inspection: Inspection, document: DocumentInfo): ReadFile {
  return async (url, kind) => {
    if (url.startsWith('data:')) return fetchText(url, {});
    // The cache has the file as the page got it, but may have an older build's map.
    const cache = kind === 'map' ? 'no-cache' : 'force-cache';
    const answer = await inspection.wire.overlook(url, () =>
      ask(inspection, document, { type: 'file', url, cache }, 2 * MAX_SOURCE_WAIT_MS),
    );
    if (!answer) throw new Error('the page does not answer');
    if ('error' in answer) throw new Error(answer.error);
    if ('text' in answer) return answer;
    // The page has just made this very request, so making it again reaches nothing new.
    return fetchText(url, { cache: 'no-cache', credentials: 'omit', redirect: 'error' });
  };
}

export function filesOf(inspection: Inspection, document: DocumentInfo | undefined): Files {
  if (!document) return createFiles(() => Promise.reject(new Error('its page is not open')));
  if (!kept.has(document)) setTimeout(() => kept.delete(document), KEPT_MS);
  return cached(kept, document, () => createFiles(readerFor(inspection, document)));
}
