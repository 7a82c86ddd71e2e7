/** How a new document learns, before its first script, that it is inspected. */
import { decodeHint, encodeHint, HINT_NAME } from '../../../core/protocol/hint';
import type { Setting } from '../../../core/protocol/setting';
import { IS_FIREFOX } from '../../bridge/natives';
import { safely } from '../../bridge/safely';

const MAX_NOTE_AGE_MS = 10_000;

const navigation = (): PerformanceNavigationTiming | undefined =>
  performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;

export const loadedUrl = (): string => navigation()?.name ?? location.href;

function headerHint(): string | undefined {
  return [...(navigation()?.serverTiming ?? [])].findLast(({ name }) => name === HINT_NAME)
    ?.description;
}

/**
 * A service worker's response bypasses the header, and Firefox hides it on insecure origins and
 * in cross-origin frames. A frame that can reach its parent asks there instead.
 */
const mayMissHeader = (): boolean =>
  !frameElement &&
  (!isSecureContext ||
    !!navigator.serviceWorker?.controller ||
    (window !== window.top && IS_FIREFOX));

/** A forced reload goes round the service worker, and must still take its note away. */
const mayHaveNote = (): boolean =>
  mayMissHeader() || (window === window.top && navigation()?.type === 'reload');

/** The note is in storage only between two documents, so the page's own scripts never meet it. */
function takeNote(): string | undefined {
  const note = mayHaveNote() && sessionStorage.getItem(HINT_NAME);
  if (!note) return undefined;
  sessionStorage.removeItem(HINT_NAME);
  const [writtenEpochMs, hint] = note.split(' ');
  return Date.now() - Number(writtenEpochMs) < MAX_NOTE_AGE_MS ? hint : undefined;
}

/** Without a setting it takes the note back, as on a return from the back-forward cache. */
export function leaveNote(setting: Setting | undefined): void {
  if (!setting) takeNote();
  else if (mayMissHeader())
    sessionStorage.setItem(HINT_NAME, `${Date.now()} ${encodeHint(setting)}`);
}

/** The setting, as JSON. */
export function readHint(): string | undefined {
  const note = safely(takeNote);
  const hint = headerHint() ?? note;
  return hint && decodeHint(hint);
}
