import type { VNode } from 'preact';

export function RuleLimits(): VNode {
  return (
    <ul class="reach-note">
      <li>Synchronous XHR, and requests made by workers and service workers.</li>
      <li>Documents, scripts, images and other resources, WebSockets, EventSource and beacons.</li>
      <li>
        Headers that the browser forbids a page: Cookie, Host, Origin, Referer, Content-Length,
        Sec-… and the like on a request, and Set-Cookie on a response.
      </li>
      <li>CORS and the page’s CSP, which still apply to whatever is really sent.</li>
      <li>A fetch that the page took hold of before this panel opened, until you reload.</li>
    </ul>
  );
}
