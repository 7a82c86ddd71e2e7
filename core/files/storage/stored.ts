/** Values that outlive an inspection. Each is kept as `{ version, data }` under its key. */
import { isQuotaError } from '../../base/quota';
import { adviceForRoom } from './full';

export interface StorageArea {
  get(key: string | null): Promise<Record<string, unknown>>;
  set(items: Record<string, unknown>): Promise<void>;
  remove(key: string): Promise<void>;
  /** Older Firefox has neither. */
  getKeys?(): Promise<string[]>;
  getBytesInUse?(key: string): Promise<number>;
}

export interface StoredFormat<T> {
  key: string;
  /** For messages, in the plural: "settings", "rules for example.com". */
  name: string;
  version: number;
  /** Checks data of this version or an older one. Throws to refuse it. */
  parse(data: unknown, version: number): T;
}

/** All three reject, and change nothing, when a newer Slowscope wrote what is there. */
export interface Stored<T> {
  read(): Promise<T | undefined>;
  write(data: T): Promise<void>;
  remove(): Promise<void>;
}

export function stored<T>(area: StorageArea, format: StoredFormat<T>): Stored<T> {
  const { key, name, version } = format;

  async function readEnvelope(): Promise<{ version: number; data?: unknown } | undefined> {
    const found = (await area.get(key))[key] as { version?: unknown; data?: unknown } | undefined;
    if (typeof found?.version !== 'number') return undefined;
    if (found.version <= version) return { version: found.version, data: found.data };
    throw new Error(
      `The saved ${name} are from a newer Slowscope (format ${found.version}; this one reads ${version}), and are left as they are. Update Slowscope to use them.`,
    );
  }

  return {
    async read() {
      const envelope = await readEnvelope();
      return envelope && format.parse(envelope.data, envelope.version);
    },
    async write(data) {
      await readEnvelope();
      try {
        await area.set({ [key]: { version, data } });
      } catch (error) {
        if (!isQuotaError(error)) throw error;
        const advice = await adviceForRoom(area, key);
        throw new Error(
          `The browser has no room to save the ${name}, so they stay as they were. ${advice}`,
        );
      }
    },
    async remove() {
      await readEnvelope();
      await area.remove(key);
    },
  };
}
