/** The browser's request classes, taken before the page can wrap or replace them. */
import { apply, nativeGetter } from '../../bridge/natives';

export const {
  Headers: NativeHeaders,
  Promise: NativePromise,
  ReadableStream: NativeStream,
  Request: NativeRequest,
  Response: NativeResponse,
  URL: NativeUrl,
} = window;
export const nativeFetch = fetch.bind(window);

const { arrayBuffer, clone } = Response.prototype;
const { toString: printTag } = Object.prototype;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export const BODY_READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const;

export const bodyOf = nativeGetter(Response.prototype, 'body');
export const cloneOf = (response: Response): Response => apply(clone, response, []);
export const bufferOf = (response: Response): Promise<ArrayBuffer> =>
  apply(arrayBuffer, response, []);
export const decode = (bytes: AllowSharedBufferSource): string => decoder.decode(bytes);
export const encode = (text: string): Uint8Array<ArrayBuffer> => encoder.encode(text);
export const { fromBase64 } = Uint8Array;
export const toBase64 = (bytes: Uint8Array): string => bytes.toBase64();
export const ignore = (): void => {};

/** Unlike `instanceof`, this knows an object from another frame. */
export const isA = (value: unknown, className: string): boolean =>
  apply(printTag, value, []).endsWith(`${className}]`);

export const absolute = (url: unknown): string => new NativeUrl(`${url}`, document.baseURI).href;

/** Gives one object members of its own. Unlike a patch, they outlive the inspection. */
export function overlay(target: object, members: object): void {
  for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    Object.defineProperty(target, key, { ...member, enumerable: false });
  }
}
