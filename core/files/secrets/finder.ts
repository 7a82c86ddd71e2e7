/**
 * Finds any of many texts in one pass, by Aho and Corasick's automaton. A log may hold megabytes of
 * tokens, so its states are places in flat arrays: a state's next is most often the one after it.
 */
import type { Stretch } from './edits';

/** A text that stops this far into a secret was cut there. */
const MIN_CUT_CHARS = 16;
/** Less is enough before an ellipsis, which says that the text was cut. */
const MIN_SHORTENED_CHARS = 8;
const ELLIPSIS = '…'.charCodeAt(0);
const CODES = 0x10000;

/**
 * Characters that count as one: a space and what forms make of it, base64's two alphabets, and a
 * letter and what it turns into when a backslash happens to come before it.
 */
const FOLDED = Uint16Array.from({ length: 128 }, (_, code) => code);
for (const pair of [' +', '-+', '_/', '\bb', '\ff', '\nn', '\rr', '\tt']) {
  FOLDED[pair.charCodeAt(0)] = pair.charCodeAt(1);
}

function foldedAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code < FOLDED.length ? (FOLDED[code] as number) : code;
}

export class Finder {
  /** For each state: the state before it, the character that leads here, and how far in it is. */
  readonly #parents: Int32Array;
  readonly #codes: Uint16Array;
  readonly #depths: Int32Array;
  /** The state of its longest proper ending. */
  readonly #fallbacks: Int32Array;
  /** The length of the longest wanted text that ends here. */
  readonly #foundLengths: Int32Array;
  readonly #firstStates = new Int32Array(CODES);
  readonly #branches = new Map<number, number>();
  readonly #hasBranches: Uint8Array;
  #stateCount = 1;

  constructor(wanted: string[]) {
    const size = wanted.reduce((sum, text) => sum + text.length, 2);
    this.#parents = new Int32Array(size);
    this.#codes = new Uint16Array(size);
    this.#depths = new Int32Array(size);
    this.#fallbacks = new Int32Array(size);
    this.#foundLengths = new Int32Array(size);
    this.#hasBranches = new Uint8Array(size);
    for (const text of wanted) this.#add(text);
    this.#linkFallbacks();
  }

  /** In order. Those that overlap are one. */
  find(text: string): Stretch[] {
    const stretches: Stretch[] = [];
    function note(end: number, length: number): void {
      let start = end - length;
      while (start < (stretches.at(-1)?.end ?? 0)) {
        start = Math.min(start, (stretches.pop() as Stretch).start);
      }
      stretches.push({ start, end });
    }
    let state = 0;
    for (let index = 0; index < text.length; index++) {
      const code = foldedAt(text, index);
      if (code === ELLIPSIS && (this.#depths[state] as number) >= MIN_SHORTENED_CHARS) {
        note(index, this.#depths[state] as number);
      }
      state = this.#advance(state, code);
      const length = this.#foundLengths[state] as number;
      if (length > 0) note(index + 1, length);
    }
    const begun = this.#depths[state] as number;
    if (begun >= MIN_CUT_CHARS) note(text.length, begun);
    return stretches;
  }

  /** 0 if no wanted text goes on that way. */
  #child(state: number, code: number): number {
    if (state === 0) return this.#firstStates[code] as number;
    if (this.#codes[state + 1] === code && this.#parents[state + 1] === state) return state + 1;
    return this.#hasBranches[state] ? (this.#branches.get(state * CODES + code) ?? 0) : 0;
  }

  #advance(from: number, code: number): number {
    for (let state = from; ; state = this.#fallbacks[state] as number) {
      const child = this.#child(state, code);
      if (child > 0 || state === 0) return child;
    }
  }

  #add(text: string): void {
    let state = 0;
    for (let index = 0; index < text.length; index++) {
      const code = foldedAt(text, index);
      state = this.#child(state, code) || this.#addChild(state, code);
    }
    this.#foundLengths[state] = text.length;
  }

  #addChild(parent: number, code: number): number {
    const child = this.#stateCount++;
    this.#parents[child] = parent;
    this.#codes[child] = code;
    this.#depths[child] = (this.#depths[parent] as number) + 1;
    if (parent === 0) this.#firstStates[code] = child;
    else if (child !== parent + 1) {
      this.#hasBranches[parent] = 1;
      this.#branches.set(parent * CODES + code, child);
    }
    return child;
  }

  /** Shallow states first, since each one's fallback is found from its parent's. */
  #linkFallbacks(): void {
    const byDepth: number[][] = [];
    for (let state = 1; state < this.#stateCount; state++) {
      const depth = this.#depths[state] as number;
      byDepth[depth] ??= [];
      byDepth[depth].push(state);
    }
    for (const states of byDepth.slice(2)) {
      for (const state of states) {
        const from = this.#fallbacks[this.#parents[state] as number] as number;
        const fallback = this.#advance(from, this.#codes[state] as number);
        this.#fallbacks[state] = fallback;
        this.#foundLengths[state] ||= this.#foundLengths[fallback] as number;
      }
    }
  }
}
