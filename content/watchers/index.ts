/** The isolated world's entry. It may be injected into one document many times. */
import { startUplink } from './uplink';

const world = globalThis as { slowscope?: { document: Document; retire(): void } };

// A frame's first navigation may keep its window, and so this world, under a new document.
if (world.slowscope?.document !== document) {
  world.slowscope?.retire();
  world.slowscope = { document, retire: startUplink() };
}
