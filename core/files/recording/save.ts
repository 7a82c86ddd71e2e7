/** From an inspection's log to a recording file. */
import type { Call } from '../../protocol/messages/calls';
import { readExchanges, readTable } from '../../protocol/read-log';
import { type FileToSave, type SaveOptions, sanitizerFor } from '../secrets/sanitize';
import { RECORDING_FORMAT, type Recording, versionFor } from './format';
import { jsonLines } from './json-lines';

export async function readRecording(call: Call): Promise<Recording> {
  return {
    animations: await readTable(call, 'animations'),
    requests: await readExchanges(call, await readTable(call, 'requests')),
    inputs: await readTable(call, 'inputs'),
    observations: await readTable(call, 'observations'),
    navigations: await readTable(call, 'navigations'),
  };
}

/** A record a line. */
function piecesOf(recording: Recording, sanitized: boolean): string[] {
  const head = { format: RECORDING_FORMAT, version: versionFor(recording), sanitized };
  const tables: [string, object[]][] = Object.entries(recording);
  return [
    JSON.stringify(head).slice(0, -1),
    ...tables.flatMap(([table, records]) => [`,\n"${table}":[`, ...jsonLines(records), '\n]']),
    '}\n',
  ];
}

export function recordingFile(
  recording: Recording,
  { sanitize = true }: SaveOptions = {},
): FileToSave {
  if (!sanitize) return { pieces: piecesOf(recording, false), blankedCount: 0 };
  const { requests, ...others } = recording;
  const { record, exchange, blankedCount } = sanitizerFor(requests, [others]);
  const clean = { ...recording, ...record(others), requests: requests.map(exchange) };
  return { pieces: piecesOf(clean, true), blankedCount: blankedCount() };
}

export const recordingPieces = (recording: Recording, options?: SaveOptions): string[] =>
  recordingFile(recording, options).pieces;
