/** From an inspection's log to a recording file. */
import type { Call } from '../../protocol/messages/calls';
import { readExchanges, readTable } from '../../protocol/read-log';
import { type SaveOptions, sanitizerFor } from '../secrets/sanitize';
import { RECORDING_FORMAT, RECORDING_VERSION, type Recording } from './format';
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

function sanitized({
  animations,
  requests,
  inputs,
  observations,
  navigations,
}: Recording): Recording {
  const { record, exchange } = sanitizerFor(requests, [
    animations,
    inputs,
    observations,
    navigations,
  ]);
  return {
    animations: animations.map(record),
    requests: requests.map(exchange),
    inputs: inputs.map(record),
    observations: observations.map(record),
    navigations: navigations.map(record),
  };
}

/** The file in pieces, a record a line. */
export function recordingPieces(
  recording: Recording,
  { sanitize = true }: SaveOptions = {},
): string[] {
  const head = { format: RECORDING_FORMAT, version: RECORDING_VERSION, sanitized: sanitize };
  const tables: [string, object[]][] = Object.entries(sanitize ? sanitized(recording) : recording);
  return [
    JSON.stringify(head).slice(0, -1),
    ...tables.flatMap(([table, records]) => [`,\n"${table}":[`, ...jsonLines(records), '\n]']),
    '}\n',
  ];
}
