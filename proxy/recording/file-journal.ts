/**
 * Keeps the log's bodies on disk, so that memory does not grow with the traffic. Each file loses
 * its name as soon as it is open: nobody else can read it, and not even a crash leaves it behind.
 */
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Journal } from '../../host/log/journal';
import { OWNER_ONLY } from '../folder/files';

interface File {
  descriptor: number;
  bytes: number;
  lastSegment: number;
}

const FILE_BYTES = 32 * 2 ** 20;

function openFile(): File {
  const path = join(tmpdir(), `slowscope-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', OWNER_ONLY);
  unlinkSync(path);
  return { descriptor, bytes: 0, lastSegment: 0 };
}

/** Its writes block. That is what keeps a fast server from piling bodies up in memory. */
export function fileJournal(): Journal {
  const files: File[] = [];
  const places = new Map<number, { file: File; at: number; bytes: number }>();
  return {
    async write({ number, chunks }) {
      if (chunks.length === 0) return;
      if ((files.at(-1)?.bytes ?? FILE_BYTES) >= FILE_BYTES) files.push(openFile());
      const file = files.at(-1) as File;
      const json = JSON.stringify(chunks);
      const bytes = writeSync(file.descriptor, json, file.bytes);
      if (bytes < Buffer.byteLength(json)) throw new Error('The disk is full.');
      places.set(number, { file, at: file.bytes, bytes });
      file.bytes += bytes;
      file.lastSegment = number;
    },
    async dropSegmentsBelow(limit) {
      for (const number of places.keys()) {
        if (number >= limit) break;
        places.delete(number);
      }
      while (files[0] && files[0].lastSegment < limit)
        closeSync((files.shift() as File).descriptor);
    },
    async readSegment(number) {
      const place = places.get(number);
      if (!place) return [];
      const json = Buffer.allocUnsafe(place.bytes);
      readSync(place.file.descriptor, json, 0, place.bytes, place.at);
      return JSON.parse(json.toString());
    },
    readChangeSets: async () => ({ changeSets: [], lastNumber: 0 }),
  };
}
