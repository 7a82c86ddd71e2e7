/** The number that the panel shows is of the different values that this very file has lost. */
import { expect, test } from 'vitest';
import { harFile } from '../../../core/files/har/export';
import { recordingFile } from '../../../core/files/recording/save';
import { request } from '../requests/records';
import { json } from './exported';
import { jwt, KEYS, random } from './made-up';

const login = {
  request: request({ responseHeaders: [['Set-Cookie', `sid=${random(20)}; Path=/`]] }),
  bodies: {
    request: { text: 'user=ann&password=open+sesame' },
    response: { text: json({ access: jwt('a'), refresh: jwt('b'), said: 'open sesame' }) },
  },
};
const later = {
  request: request({
    id: '2',
    url: `https://shop.test/?copy=${btoa(`a ${jwt('a')}`)}`,
    requestHeaders: [
      ['Authorization', `Bearer ${jwt('a')}`],
      ['Cookie', `sid=${random(20)}; lang=en`],
    ],
  }),
  bodies: {},
};
const recordingOf = (requests) => ({
  animations: [],
  requests,
  inputs: [],
  observations: [],
  navigations: [],
});

test('a value counts once, however often and in whatever encoding it stands', () => {
  expect(harFile([login, later]).blankedCount).toBe(5);
  expect(recordingFile(recordingOf([login, later])).blankedCount).toBe(5);
  const wrapped = {
    request: request(),
    bodies: { response: { text: btoa(`${KEYS.github} ${KEYS.npm}`) } },
  };
  expect(harFile([wrapped]).blankedCount).toBe(2);
});

test('only what would have been in the file counts', () => {
  expect(harFile([later], {}, [login, later]).blankedCount).toBe(3);
  expect(harFile([login], { sanitize: false }).blankedCount).toBe(0);
  const notInHar = {
    request: request({ url: 'https://shop.test/#token=a', frameUrl: 'https://shop.test/?token=b' }),
    bodies: { originalResponse: { text: KEYS.github } },
  };
  expect(harFile([notInHar]).blankedCount).toBe(0);
  expect(recordingFile(recordingOf([notInHar])).blankedCount).toBe(3);
});
