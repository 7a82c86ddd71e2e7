/** The browser's request classes, found under whatever the page has put in their place. */
import { createUrlResolver } from '../../../core/network/requests/resolve-url';
import { apply, bare, nativeGetter } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { nativeClass } from '../../bridge/wrappers';

export const NativeHeaders = nativeClass(Headers);
export const NativeRequest = nativeClass(Request);
export const NativeResponse = nativeClass(Response);
export const NativeStream = nativeClass(ReadableStream);
export const NativeUrl = nativeClass(URL);

const { arrayBuffer, clone } = NativeResponse.prototype;
const { toString: printTag } = Object.prototype;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export const BODY_READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const;

export const bodyOf = nativeGetter(NativeResponse.prototype, 'body');
export const typeOf = nativeGetter(NativeResponse.prototype, 'type');
export const isUsed = nativeGetter(NativeResponse.prototype, 'bodyUsed');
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
  typeof value !== 'string' && apply(printTag, value, []).endsWith(`${className}]`);

/** A page's wrapper may give anything in its place. */
export const isResponse = (value: unknown): value is Response =>
  safely(() => typeOf(value as Response)) !== undefined;

export const hasNoBody = (method: string): boolean => /^(get|head)$/i.test(method);

const resolve = createUrlResolver((url, base) => new NativeUrl(url, base).href);
export const absolute = (url: unknown): string => resolve(`${url}`, document.baseURI);

/** Gives one object members of its own. Unlike a patch, they outlive the inspection. */
export function overlay(target: object, members: object): void {
  for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    const enumerable = Object.getOwnPropertyDescriptor(target, key)?.enumerable ?? false;
    Object.defineProperty(target, key, bare({ ...member, enumerable }));
  }
}
