/** Runs a classic worker's own script. */
import { holderOf, patchMethod } from '../../patch';

declare function importScripts(...urls: string[]): void;

const importNatively = importScripts.bind(window);
const report = reportError.bind(window);
/** Chromium puts this before the message of whatever an imported script throws. */
const IMPORT_PREFIX = "Failed to execute 'importScripts' on 'WorkerGlobalScope': ";

const isRefusal = (error: unknown): boolean =>
  error instanceof DOMException && /^(Network|Security)Error$/.test(error.name);

/** One that a running script throws has that script on its stack. */
const isUnparsed = (error: unknown, url: string): boolean =>
  error instanceof SyntaxError && !error.stack?.includes(url);

/** Trusted Types are checked first, and a bad address next. */
function needsTrustedTypes(): boolean {
  try {
    importNatively('http://[');
  } catch (error) {
    return error instanceof TypeError;
  }
  return false;
}

/** False if the script could not be had or parsed, and so nothing of it has run. */
export function runOwnScript(url: string): boolean {
  if (needsTrustedTypes()) return false;
  // By these two a running script can fail just as its own import would.
  const running = new AbortController();
  let hasRun = false;
  const noteRun = (proceed: () => unknown): unknown => {
    hasRun = true;
    return proceed();
  };
  patchMethod(running.signal, holderOf('importScripts'), 'importScripts' as never, noteRun);
  patchMethod(running.signal, XMLHttpRequest.prototype, 'send', noteRun);
  try {
    importNatively(url);
  } catch (error) {
    if (!hasRun && (isRefusal(error) || isUnparsed(error, url))) return false;
    if (error instanceof Error && error.message.startsWith(IMPORT_PREFIX))
      Reflect.set(error, 'message', error.message.slice(IMPORT_PREFIX.length));
    report(error);
  } finally {
    running.abort();
  }
  return true;
}
