import { expect, test } from 'vitest';
import { inspectedTab } from '../../../panel/hosts/extension/inspected-tab';

test.each([null, undefined, -1])(
  'DevTools with a tab id of %s has no tab, and says why',
  (tabId) => {
    expect(inspectedTab(null, { inspectedWindow: { tabId } })).toEqual({
      why: expect.stringContaining('such as a page on a phone'),
    });
  },
);

test('the tab is the one in the address, or else that of DevTools', () => {
  expect(inspectedTab(null, { inspectedWindow: { tabId: 0 } })).toEqual({ tabId: 0 });
  expect(inspectedTab('7', undefined)).toEqual({ tabId: 7 });
});
