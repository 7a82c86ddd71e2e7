/** A failed test's recording, attached to its report. */
import { writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../core/base/errors';
import type { Recording } from '../../core/files/recording/format';
import { readRecording, recordingPieces } from '../../core/files/recording/save';
import type { Call } from '../../core/protocol/messages/calls';
import type { Attachment } from '../scope/scope';
import type { Page, TestInfo } from './types';

const NAME = 'slowscope-recording';
const SYNC_WAIT_MS = 2000;

/** A page that hangs may be why the test failed, and the log has all that came before that. */
async function readSoFar(call: Call): Promise<Recording> {
  const synced = call({ type: 'sync' }).catch(() => {});
  await Promise.race([synced, sleep(SYNC_WAIT_MS, undefined, { ref: false })]);
  return readRecording(call);
}

/** Gives what to call when the test is over. */
export function reportOnFailure(
  { scope, call }: Attachment<Page>,
  page: Page,
  testInfo: TestInfo,
): () => Promise<void> {
  let recording: Promise<Recording> | undefined;
  const read = (): Promise<Recording> => {
    recording ??= readSoFar(call);
    return recording;
  };
  // Each of these ends the log, and the test may yet fail after it.
  const readingFirst =
    <Args extends unknown[]>(end: (...args: Args) => Promise<void>) =>
    async (...args: Args): Promise<void> => {
      await read().catch(() => {});
      await end(...args);
    };
  const context = page.context();
  scope.detach = readingFirst(scope.detach);
  page.close = readingFirst(page.close.bind(page));
  const closeContext = context.close.bind(context);
  context.close = readingFirst(closeContext);

  return async () => {
    context.close = closeContext;
    if (testInfo.status === testInfo.expectedStatus) return;
    try {
      const path = testInfo.outputPath(`${NAME}.json`);
      await writeFile(path, recordingPieces(await read()));
      testInfo.attachments.push({ name: NAME, path, contentType: 'application/json' });
    } catch (error) {
      const body = `There is no recording. ${messageOf(error)}`;
      await testInfo.attach('slowscope-error', { body });
    }
  };
}
