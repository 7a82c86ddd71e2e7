/** A `Math.random` that gives the same numbers for the same seed, in any browser. */

const WORD = 2 ** 32;
const WARM_UP_ROUNDS = 16;

/** Chris Doty-Humphrey's Small Fast Counting generator. One seed has many `stream`s. */
export function seededRandom(seed: number, stream = 0): () => number {
  let [a, b, c, counter] = [seed | 0, Math.floor(seed / WORD) | 0, stream | 0, 1];

  function nextWord(): number {
    const word = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  }

  for (let round = 0; round < WARM_UP_ROUNDS; round++) nextWord();
  // All 53 bits, since pages make ids of the digits.
  return () => ((nextWord() >>> 11) * WORD + nextWord()) / 2 ** 53;
}
