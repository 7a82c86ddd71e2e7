/** Every cap on what an inspection takes in and keeps. */

const MB = 1024 * 1024;

export const MIN_DILATION = 0.1;
export const MAX_DILATION = 100;

/** One body, or all the messages of one socket. The rest is counted and left out. */
export const MAX_BODY_BYTES = 4 * MB;
/** All the bodies of one tab. Past it, the oldest go. */
export const MAX_LOG_BODY_BYTES = 512 * MB;
/** The records of one table in one tab. Past it, the oldest go. */
export const MAX_TABLE_RECORDS = 100_000;

/** The same for the proxy, whose records all have every header. */
export const MAX_PROXY_RECORDS = 10_000;
/** The proxy reads no more of a WebSocket after a larger message, and still passes it all on. */
export const MAX_SOCKET_MESSAGE_BYTES = 32 * MB;
/** The headers of one request or response in HTTP/1.1, which is what Chromium takes. */
export const MAX_HEAD_BYTES = 256 * 1024;
export const MAX_PASSED_HOSTS = 500;

/** The start of a request's body in which a rule looks for an operation or a text. */
export const MAX_MATCHED_BODY_BYTES = 2 * MB;
/** A response that a rule patches. A larger one passes unchanged. */
export const MAX_PATCHED_BODY_BYTES = 32 * MB;

/** One body event. A longer body travels as several. */
export const MAX_CHUNK_CHARS = MB;
/** One message from the page's world, and so one batch. */
export const MAX_MESSAGE_CHARS = 4 * MB;
/** One record, as JSON. */
export const MAX_RECORD_CHARS = MB / 2;
/** What a frame holds while the background is out of reach. */
export const MAX_QUEUE_CHARS = 64 * MB;

export const MAX_URL_CHARS = 65_536;
/** A name, selector, CSS value or stack. */
export const MAX_TEXT_CHARS = 16_384;

/** Of one animation. */
export const MAX_KEYFRAMES = 200;
export const MAX_PROPERTIES = 100;
/** Finished animations keep their elements alive, so only a document's latest can be scrubbed. */
export const MAX_KEPT_FINISHED = 2000;
/** The values that one document keeps of its finished script-driven motions, to scrub them. */
export const MAX_KEPT_SNAPSHOT_CHARS = 16 * MB;

/** One script, style sheet or source map that is read to find a line. */
export const MAX_SOURCE_BYTES = 40 * MB;
export const MAX_SOURCE_WAIT_MS = 10_000;

export const MAX_FILM_FRAMES = 1000;
/** Of all a film's pictures together: the whole viewport's, in device pixels. */
export const MAX_FILM_PIXELS = 1e9;
export const MAX_FILM_FPS = 240;
/** A catch ends here, even if something still moves. */
export const MAX_CATCH_MS = 5000;
