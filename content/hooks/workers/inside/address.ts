/** The worker was made from a script of ours. Here it gets back the address that the page gave it. */
import { safely } from '../../../bridge/safely';
import { holderOf, patchConstructor, patchGetter, patchMethod } from '../../patch';

type Methods = Record<string, (...args: unknown[]) => unknown>;
type Classes = Record<string, (Methods & { prototype: Methods }) | undefined>;

const LOCATION_PARTS = 'href origin protocol host hostname port pathname search hash'.split(' ');
const TAKE_URL_FIRST = 'Request WebSocket WebSocketStream EventSource WebTransport Worker';
const CACHE_METHODS = 'add put match matchAll delete keys';

export function keepAddress(signal: AbortSignal, href: string): void {
  const classes = window as unknown as Classes;
  const NativeUrl = URL;
  const own = new NativeUrl(href);
  const { WorkerLocation, XMLHttpRequest, Response, Cache, CacheStorage } = classes;

  /** What is no address stays as it is, for the browser to take or refuse. */
  const resolve = (given: unknown): unknown =>
    given instanceof Request || given === undefined
      ? given
      : (safely(() => new NativeUrl(`${given}`, href).href) ?? given);
  const resolveAt = (index: number, args: unknown[]): unknown[] =>
    args.map((given, at) => (at === index ? resolve(given) : given));
  const patchArgument = (owner: object | undefined, name: string, index = 0): void =>
    patchMethod(signal, owner as Methods, name, (proceed, _self, args) =>
      proceed(resolveAt(index, args)),
    );

  for (const part of LOCATION_PARTS)
    patchGetter(signal, WorkerLocation?.prototype, part, () => own[part as keyof URL]);
  patchMethod(signal, WorkerLocation?.prototype, 'toString' as string, () => href);

  for (const name of TAKE_URL_FIRST.split(' '))
    patchConstructor(signal, classes, name, (construct, args) => construct(resolveAt(0, args)));
  patchArgument(holderOf('fetch'), 'fetch');
  patchArgument(XMLHttpRequest?.prototype, 'open', 1);
  patchArgument(Response, 'redirect');
  patchArgument(CacheStorage?.prototype, 'match');
  for (const name of CACHE_METHODS.split(' ')) patchArgument(Cache?.prototype, name);
  patchMethod(signal, Cache?.prototype, 'addAll', (proceed, _self, [list]) =>
    proceed([safely(() => [...(list as unknown[])].map(resolve)) ?? list]),
  );
  patchMethod(
    signal,
    holderOf('importScripts') as unknown as Methods,
    'importScripts',
    (proceed, _self, args) => proceed(args.map(resolve)),
  );
  patchConstructor(signal, classes, 'FontFace', (construct, args) =>
    construct(
      args.map((given, at) =>
        at === 1 && typeof given === 'string'
          ? given.replace(
              /url\(\s*(["']?)(.*?)\1\s*\)/g,
              (_all, _quote, url) => `url("${resolve(url)}")`,
            )
          : given,
      ),
    ),
  );
}
