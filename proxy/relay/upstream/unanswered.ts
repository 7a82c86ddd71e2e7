/** A request that got no response, and may get one if it is sent again. */
export class Unanswered extends Error {
  constructor(
    /**
     * - `stale`: a connection that had been used closed with no word. The server may have acted.
     * - `left-over`: the server is closing the connection after earlier requests, and left this one.
     * - `refused`: the server has not touched it, and gave no reason.
     * - `needs-http1`: the server takes it only over HTTP/1.1.
     */
    readonly why: 'stale' | 'left-over' | 'refused' | 'needs-http1',
    cause: unknown,
  ) {
    super(why, { cause });
  }
}
