/** Opens and saves files for the panel, and tells the person how it went. */

import { messageOf } from '../../core/errors';
import { checkFileSize, MAX_FILE_BYTES } from '../../core/recording/json-file';
import { addToLog, readEitherFile } from '../../core/recording/open';
import { hostOf } from '../../core/requests/summary';
import { download } from '../kit/download';
import { formatCount } from '../kit/format';
import type { Store } from '../store';
import { filtersOf, NO_FILTERS } from './filters';

/** Takes a HAR file or a recording. */
export async function openFile(store: Store, file: File): Promise<void> {
  try {
    checkFileSize(file.size);
    store.showNotice(`Reading ${file.name}…`);
    const recording = readEitherFile(await file.arrayBuffer());
    await addToLog(store.call, recording, (share) =>
      store.showNotice(`Adding ${file.name}: ${Math.floor(100 * share)}%`),
    );
    // Or a file of documents and images would seem to have added nothing.
    filtersOf(store).value = NO_FILTERS;
    const { animations, requests } = recording;
    const motion =
      animations.length > 0 ? `${formatCount(animations.length, 'animation')} and ` : '';
    store.showNotice(
      `Added ${motion}${formatCount(requests.length, 'request')} from ${file.name}.`,
    );
  } catch (error) {
    store.showError(`Could not open ${file.name}. ${messageOf(error)}`);
  }
}

export async function saveFile(
  store: Store,
  extension: string,
  write: () => Promise<string[]>,
): Promise<void> {
  try {
    await store.call({ type: 'sync' });
    const content = new Blob(await write());
    const site =
      hostOf(store.state.value?.url ?? '').replace(/[^\w.-]+/g, '-') ||
      (store.host.isProxy ? 'proxy' : 'page');
    // A type that the browser knows would make it add an extension of its own.
    download(`${site}.${extension}`, content, 'application/octet-stream');
    if (content.size > MAX_FILE_BYTES) {
      store.showError('The file is saved, but it is larger than Slowscope can open again.');
    }
  } catch (error) {
    store.showError(`Could not save the file. ${messageOf(error)}`);
  }
}
