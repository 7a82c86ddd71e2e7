import type { Har } from 'har-format';
import { toHar } from '../../core/files/har/export';
import type { Recording } from '../../core/files/recording/format';
import type { FileContent } from '../../core/files/recording/json-file';
import { addToLog, readHar, readSavedRecording } from '../../core/files/recording/open';
import { readRecording, recordingPieces } from '../../core/files/recording/save';
import type { SaveOptions } from '../../core/files/secrets/sanitize';
import type { Call } from '../../core/protocol/messages/calls';
import { readExchanges, readTable } from '../../core/protocol/read-log';
import { withLender } from './lend';

export type { FileContent, SaveOptions };

export interface FileMethods {
  /** HAR 1.2, with bodies. `sanitize` leaves out cookies, passwords, keys and tokens. */
  har(options?: SaveOptions): Promise<Har>;
  /** Adds a file's entries to the log. A bad file rejects, and changes nothing. */
  importHar(content: FileContent): Promise<void>;
  /** The whole log as the bytes of a file that the panel opens. It is sanitized as a HAR is. */
  saveRecording(options?: SaveOptions): Promise<Uint8Array>;
  /** Adds a saved recording to the log. A bad file rejects, and changes nothing. */
  openRecording(content: FileContent): Promise<void>;
}

export function fileMethods(call: Call): FileMethods {
  const add = (recording: Recording): Promise<void> =>
    withLender((lend) => addToLog(call, recording, lend));
  return {
    async har(options) {
      await call({ type: 'sync' });
      const har = toHar(await readExchanges(call, await readTable(call, 'requests')), options);
      // Plain JSON, as the file would be: no field is there with the value `undefined`.
      har.log.entries = har.log.entries.map((entry) => JSON.parse(JSON.stringify(entry)));
      return har;
    },
    importHar: async (content) => add(readHar(content)),
    async saveRecording(options) {
      await call({ type: 'sync' });
      const pieces = recordingPieces(await readRecording(call), options);
      return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
    },
    openRecording: async (content) => add(readSavedRecording(content)),
  };
}
