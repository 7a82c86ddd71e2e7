/** A host that lives in memory, beside its client. It needs no extension, server or disk. */
import type { StorageArea } from '../core/files/storage/stored';
import { siteOf } from '../core/network/rules/saved';
import type { Port } from '../core/protocol/connection';
import type { FromClient } from '../core/protocol/messages/client';
import { SHARED_HANDLERS } from './calls';
import { factsWithoutPage, Host, type HostFacts } from './host';
import { memoryJournal } from './log/journal';
import { Log } from './log/log';
import { type Handlers, serveClient } from './server';

function memoryStorage(): StorageArea {
  const items: Record<string, unknown> = {};
  return {
    get: async () => structuredClone(items),
    set: async (changes) => void Object.assign(items, structuredClone(changes)),
    remove: async (key) => void delete items[key],
  };
}

export class MemoryHost extends Host {
  /** It answers the calls that all hosts share. Others may be added here at any time. */
  readonly handlers: Handlers<MemoryHost> = { ...SHARED_HANDLERS };
  private facts = factsWithoutPage('');

  constructor(storage = memoryStorage()) {
    super(new Log(memoryJournal()), storage);
  }

  change(facts: Partial<HostFacts>): Promise<void> {
    this.facts = { ...this.facts, ...facts };
    return this.loadSavedRules();
  }

  /** As on a real port, a message arrives later, as a copy, and not once either end has hung up. */
  openPort(): Port {
    const events = new EventTarget();
    let isOpen = true;
    function carry<T>(message: unknown, deliver: (copy: T) => void): void {
      const json = JSON.stringify(message);
      queueMicrotask(() => isOpen && deliver(JSON.parse(json)));
    }
    const server = serveClient<MemoryHost>(
      { handlers: this.handlers, refusal: 'This log has no live page' },
      {
        postMessage: (message) =>
          carry(message, (data) => events.dispatchEvent(new MessageEvent('message', { data }))),
      },
      async () => ({ host: this }),
    );
    const on = (type: string): Port['onMessage'] => ({
      addListener: (hear) =>
        events.addEventListener(type, (event) => hear((event as MessageEvent).data)),
    });
    return {
      postMessage: (message) => carry<FromClient>(message, server.receive),
      disconnect() {
        if (!isOpen) return;
        isOpen = false;
        server.disconnect();
        events.dispatchEvent(new Event('disconnect'));
      },
      onMessage: on('message'),
      onDisconnect: on('disconnect'),
    };
  }

  protected describe(): HostFacts {
    return this.facts;
  }

  protected site(): string | undefined {
    return siteOf(this.facts.url);
  }
}
