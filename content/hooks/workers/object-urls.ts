/** A page may revoke a worker's `blob:` URL at once, and our way in reads it a moment later. */
import { listen } from '../../bridge/listen';
import { safely } from '../../bridge/safely';
import { patchMethod } from '../patch';

export interface ObjectUrls {
  /** A URL for this script that stays good until the signal fires. */
  forScript(script: Blob | string, signal: AbortSignal): string;
  /** The same for a URL of the page's. A worker takes a blob of any type, and an import does not. */
  keep(url: string, signal: AbortSignal): string;
}

const SCRIPT_TYPE = /^(text|application)\/(x-)?(java|ecma)script/;

export function trackObjectUrls(lifetime: AbortSignal): ObjectUrls {
  const { createObjectURL, revokeObjectURL } = URL;
  const NativeBlob = Blob;
  const untyped = new Map<string, Blob>();
  const kept = new Map<unknown, { users: number; isRevoked?: boolean }>();

  patchMethod(lifetime, URL, 'createObjectURL', (proceed, _self, [blob]) => {
    const url = proceed();
    if (blob instanceof NativeBlob && !SCRIPT_TYPE.test(blob.type)) untyped.set(url, blob);
    return url;
  });
  patchMethod(lifetime, URL, 'revokeObjectURL', (proceed, _self, [given]) => {
    const url = safely(() => `${given}`) ?? '';
    const keeping = kept.get(url);
    untyped.delete(url);
    if (keeping) keeping.isRevoked = true;
    else proceed();
  });

  function forScript(script: Blob | string, signal: AbortSignal): string {
    const url = createObjectURL(new NativeBlob([script], { type: 'text/javascript' }));
    listen(signal, 'abort', () => revokeObjectURL(url));
    return url;
  }

  return {
    forScript,
    keep(url, signal) {
      if (!url.startsWith('blob:')) return url;
      const keeping = kept.get(url) ?? { users: 0 };
      keeping.users++;
      kept.set(url, keeping);
      listen(signal, 'abort', () => {
        if (--keeping.users > 0) return;
        kept.delete(url);
        if (keeping.isRevoked) revokeObjectURL(url);
      });
      const blob = untyped.get(url);
      return blob ? forScript(blob, signal) : url;
    },
  };
}
