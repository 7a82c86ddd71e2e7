import { beneath } from '../../../bridge/beneath';
import { apply } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import type { AnyFunction } from '../../../bridge/wrappers';
import { asResponse } from '../../causes/requests';
import type { Inspection } from '../../inspection';
import { patchMethod } from '../../patch';
import { absolute, isA } from '../platform';
import { Recorder } from '../recorder';
import { type Proceed, sendAndLog } from './plain';
import { interceptFetch, mayIntercept } from './ruled';
import { isPassingThrough, throughWrapper, type UrlOf, urlIn } from './wrapper';

/** `args` get the URL as text where they go to the browser, so that its `toString` runs once. */
function onFetch(
  inspection: Inspection,
  proceed: Proceed,
  args: unknown[],
  isWrapped: boolean,
): unknown {
  const source = isA(args[0], 'Request') ? (args[0] as Request) : undefined;
  const written = safely(() => source?.url ?? `${args[0]}`);
  if (args.length === 0 || written === undefined) return proceed(args);
  if (!isWrapped && !source) args[0] = written;
  const url = safely(() => absolute(written));
  const recorder = new Recorder(inspection, 'fetch', url ?? written);
  const intercepted = url && interceptFetch(recorder, url, proceed, args, isWrapped);
  if (intercepted) return asResponse(recorder.record, intercepted);
  return sendAndLog(recorder, url, proceed, args, isWrapped);
}

export function hookFetches(inspection: Inspection): void {
  /** Whether the page's wrapper let us beneath it, the last time that it was called. */
  let isInReach = false;

  /** Beneath a wrapper we see what the browser gets, and the wrapper sees what a rule answers. */
  function throughPagesFetch(
    wrapper: AnyFunction,
    proceed: Proceed,
    args: unknown[],
    urlOf: UrlOf,
  ): unknown {
    const callWrapper = (
      given: unknown[],
      instead: (native: Proceed, passed: unknown[]) => unknown,
    ): Promise<Response> => {
      isInReach = false;
      return beneath(
        'fetch',
        wrapper,
        () => throughWrapper(urlOf, () => proceed(given)),
        (native, self, passed) => {
          isInReach = true;
          return instead((sent) => apply(native, self, sent) as Promise<Response>, passed);
        },
      );
    };
    // A rule must not wait to find out whether it can get beneath.
    const { slowNetwork, patterns } = inspection.setting;
    if (!isInReach && (slowNetwork || patterns.length > 0) && mayIntercept(inspection, urlOf())) {
      return onFetch(
        inspection,
        (given) => callWrapper(given, (native, passed) => native(passed)),
        args,
        true,
      );
    }
    const [input, ...rest] = args;
    const unused =
      !isInReach && isA(input, 'Request') ? safely(() => (input as Request).clone()) : undefined;
    let isLogged = false;
    const answer = callWrapper(args, (native, passed) => {
      isLogged = true;
      return onFetch(inspection, native, passed, false);
    });
    if (isLogged) return answer;
    const url = urlOf();
    return sendAndLog(
      new Recorder(inspection, 'fetch', url),
      url,
      () => answer,
      [unused ?? input, ...rest],
      true,
    );
  }

  patchMethod(
    inspection.signal,
    window,
    'fetch',
    (proceed, _, args: unknown[], isWrapped, under) => {
      if (!isWrapped) return onFetch(inspection, proceed, args, false);
      const urlOf = (): string => urlIn(args);
      return isPassingThrough(urlOf) ? proceed() : throughPagesFetch(under, proceed, args, urlOf);
    },
  );
}
