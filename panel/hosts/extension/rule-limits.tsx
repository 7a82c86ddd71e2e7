import type { VNode } from 'preact';

export function RuleLimits(): VNode {
  return (
    <ul class="reach-note">
      <li>Synchronous XHR, and requests made by workers and service workers.</li>
      <li>Documents, scripts, images and other resources, WebSockets, EventSource and beacons.</li>
      <li>
        Headers that the browser does not let a page set. On a request, these include Cookie, Host,
        Origin, Referer, Content-Length and Sec-*. On a response, it is Set-Cookie.
      </li>
      <li>CORS and the page’s CSP, which still apply to whatever is really sent.</li>
      <li>
        Calls to a reference to fetch that the page saved before this panel opened. Reload to reach
        those.
      </li>
    </ul>
  );
}
