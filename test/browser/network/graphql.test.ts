import { expect, test } from 'vitest';
import { inspectedTab } from './tab';

const tab = inspectedTab({ wireDetails: false });

test('every GraphQL operation is named, however it is sent', async () => {
  await tab.run(async () => {
    const post = (name, body) => fetch(`/echo?${name}`, { method: 'POST', body });
    const batch = JSON.stringify([
      { operationName: 'Cart', variables: { note: 'x'.repeat(20_000) }, query: 'query Cart { a }' },
      { query: 'mutation Save { b }' },
    ]);
    await post('batch', batch);
    await post('bytes', new TextEncoder().encode(batch));
    await post('bare', new Blob(['# mine\nquery Bare { a }'], { type: 'application/graphql' }));
    await fetch(`/echo?get&${new URLSearchParams({ query: 'query Hero { id }' })}`);
    await fetch('/echo?search&query=shoes');
    const xhr = new XMLHttpRequest();
    xhr.open('POST', '/echo?fragment');
    xhr.send(JSON.stringify({ query: 'fragment F on A { a } query Late { ...F }' }));
    await new Promise((resolve) => xhr.addEventListener('loadend', resolve));
  });
  await expect
    .poll(async () => (await tab.rows('/echo')).map(({ operationName }) => operationName))
    .toEqual(['Cart, Save', 'Cart, Save', 'Bare', 'Hero', undefined, 'Late']);
});
