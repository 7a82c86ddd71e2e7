// What an Angular app with an error reporter has done to the page before anyone opens DevTools.
import 'zone.js';
import * as Sentry from '@sentry/browser';

Sentry.init({
  dsn: `http://key@${location.host}/1`,
  // Its reports stay in the page.
  transport: () => ({ send: async () => ({}), flush: async () => true }),
});
window.Sentry = Sentry;
