/** The page's Content Security Policy may forbid our way into a worker. The page must not hear of that. */
import { listen } from '../../bridge/listen';

export interface Policy {
  /** It has refused us once. Each further try would only send the site another report. */
  isRefusing: boolean;
  /** Before each try. */
  expectRefusal(): void;
}

const isOfOurEntry = (event: SecurityPolicyViolationEvent): boolean =>
  event.effectiveDirective === 'require-trusted-types-for'
    ? /^Worker constructor\|blob:/.test(event.sample)
    : event.effectiveDirective === 'worker-src' && event.blockedURI.startsWith('blob');

export function watchPolicy(signal: AbortSignal): Policy {
  let tries = 0;
  function hide(event: SecurityPolicyViolationEvent): void {
    if (tries === 0 || !isOfOurEntry(event)) return;
    tries--;
    event.stopImmediatePropagation();
    if (event.disposition === 'enforce') policy.isRefusing = true;
  }
  const policy: Policy = {
    isRefusing: false,
    expectRefusal() {
      tries++;
    },
  };
  listen(window, 'securitypolicyviolation', hide, signal);
  return policy;
}
