/** `XMLHttpRequest`. */
import type { BridgeToWatchers } from '../../../bridge/bridge';
import { IS_FIREFOX } from '../../../bridge/natives';
import { inNextTask } from '../../../bridge/task';
import { isNativeClass } from '../../../bridge/wrappers';
import type { Inspection } from '../../inspection';
import { patchConstructor, patchGetter, patchMethod, patchSetter } from '../../patch';
import { CANCELLED } from '../recorder';
import { hookOpening } from './opening';
import { waiting } from './ruled';
import { hookSending } from './sending';
import { EVENTS, stateOf, states } from './state';

/** The page may have put a class of its own in the browser's place, with a real one inside it. */
function nativePrototype(bridge: BridgeToWatchers, signal: AbortSignal): XMLHttpRequest {
  let { prototype } = XMLHttpRequest;
  if (isNativeClass(XMLHttpRequest)) return prototype;
  const xhrShown = (xhr: XMLHttpRequest): void => {
    prototype = Object.getPrototypeOf(xhr);
  };
  bridge.serve({ xhrShown }, signal);
  bridge.remote.showXhr();
  return prototype;
}

/** Chromium calls an XHR's listeners in the order that they came, so ours must be the first. */
function hookListeners(signal: AbortSignal, prototype: XMLHttpRequest): void {
  if (isNativeClass(XMLHttpRequest)) {
    patchConstructor<typeof window, 'XMLHttpRequest', XMLHttpRequest>(
      signal,
      window,
      'XMLHttpRequest',
      (construct) => {
        const xhr = construct();
        stateOf(xhr);
        return xhr;
      },
    );
  }
  // A page whose scripts have run may make its XHRs with a constructor that we cannot patch.
  if (IS_FIREFOX || document.scripts.length === 0) return;
  const notice = (target: unknown): unknown =>
    Object.prototype.isPrototypeOf.call(prototype, target as object) &&
    stateOf(target as XMLHttpRequest);
  patchMethod(signal, EventTarget.prototype, 'addEventListener', (proceed, target) => {
    notice(target);
    return proceed();
  });
  for (const owner of [prototype, Object.getPrototypeOf(prototype) as XMLHttpRequest]) {
    for (const type of EVENTS.split(' ')) {
      patchSetter(signal, owner, `on${type}` as 'onload', (set, xhr, handler) => {
        notice(xhr);
        set(handler);
      });
    }
  }
}

export function hookXhr(inspection: Inspection, bridge: BridgeToWatchers): void {
  const { signal } = inspection;
  const prototype = nativePrototype(bridge, signal);
  hookListeners(signal, prototype);
  hookOpening(signal, prototype);
  hookSending(inspection, prototype);

  patchGetter(signal, prototype, 'upload', (upload, xhr) => {
    stateOf(xhr).isUploadSeen = true;
    return upload;
  });
  // In Firefox we read no text before its end, and log what the page itself reads.
  patchGetter(signal, IS_FIREFOX ? prototype : undefined, 'responseText', (text, xhr) => {
    states.get(xhr)?.log?.addText(text);
    return text;
  });
  patchMethod(signal, window, 'stop', (proceed) => {
    proceed();
    for (const ruled of waiting) inNextTask(() => ruled.fail('abort', CANCELLED));
  });
}
