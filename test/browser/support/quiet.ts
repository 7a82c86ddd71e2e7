/** Launch options that keep a browser on loopback, and let pages play and scroll as tests need. */
const CHROME_ARGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--autoplay-policy=no-user-gesture-required',
  // Headless Chrome would follow the system's setting.
  '--force-prefers-no-reduced-motion',
  '--host-resolver-rules=MAP insecure.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.*',
];
const FIREFOX_PREFS = {
  'media.autoplay.default': 0,
  'layout.css.scroll-driven-animations.enabled': true,
  'network.dns.localDomains': 'insecure.test',
  'extensions.webextensions.restrictedDomains': 'restricted.localhost',
  'dom.security.https_first': false,
};

export const quietOptions = (browser: 'chrome' | 'firefox') => ({
  browser,
  // Nothing here reads Puppeteer's own capture, which in Chromium takes seconds over a large upload.
  networkEnabled: false,
  defaultViewport: { width: 1000, height: 700 },
  args: browser === 'chrome' ? CHROME_ARGS : [],
  extraPrefsFirefox: FIREFOX_PREFS,
});
