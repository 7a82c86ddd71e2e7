/** The journal in IndexedDB, which outlives the background. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { ChangeSet, Journal, StoredChunk } from '../../host/log/journal';

type Key = [inspectionId: string, number: number];

interface Schema extends DBSchema {
  /** As JSON: IndexedDB takes several times as long over many small objects. */
  entries: { key: Key; value: string };
  segments: { key: Key; value: StoredChunk[] };
}

const STORES = ['entries', 'segments'] as const;
/** Logs end with their inspection, so a new version of this layout has nothing to migrate. */
const LAYOUT_VERSION = 2;

let opening: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  opening ??= openDB<Schema>('logs', LAYOUT_VERSION, {
    upgrade(db) {
      for (const name of [...db.objectStoreNames]) db.deleteObjectStore(name);
      for (const name of STORES) db.createObjectStore(name);
    },
    terminated() {
      opening = undefined;
    },
  });
  return opening;
}

const below = (inspectionId: string, number: number): IDBKeyRange =>
  IDBKeyRange.bound([inspectionId, -1], [inspectionId, number], false, true);

export const diskJournal = (inspectionId: string): Journal => ({
  async write({ number, changeSet, chunks, whole }) {
    const transaction = (await database()).transaction(STORES, 'readwrite', {
      durability: 'relaxed',
    });
    const changeSets = transaction.objectStore('entries');
    await Promise.all([
      transaction.done,
      whole && changeSets.delete(below(inspectionId, number)),
      changeSets.put(JSON.stringify(changeSet), [inspectionId, number]),
      chunks.length > 0 && transaction.objectStore('segments').put(chunks, [inspectionId, number]),
    ]);
  },
  dropSegmentsBelow: async (number) =>
    (await database()).delete('segments', below(inspectionId, number)),
  readSegment: async (number) =>
    (await (await database()).get('segments', [inspectionId, number])) ?? [],
  async readChangeSets() {
    const { store } = (await database()).transaction('entries');
    const range = below(inspectionId, Infinity);
    const [texts, keys] = await Promise.all([store.getAll(range), store.getAllKeys(range)]);
    const changeSets = texts.map((text) => JSON.parse(text) as ChangeSet);
    return { changeSets, lastNumber: keys.at(-1)?.[1] ?? 0 };
  },
});

/** Deletes the logs of ended inspections, and those that a crash or a closed browser left behind. */
export async function deleteJournals(isLive: (inspectionId: string) => boolean): Promise<void> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  const keys = await transaction.objectStore('entries').getAllKeys();
  const dead = [...new Set(keys.map(([inspectionId]) => inspectionId))].filter((id) => !isLive(id));
  await Promise.all([
    transaction.done,
    ...dead.flatMap((id) =>
      STORES.map((name) => transaction.objectStore(name).delete(below(id, Infinity))),
    ),
  ]);
}
