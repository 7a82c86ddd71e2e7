import { expect, test, vi } from 'vitest';
import { connect } from '../../../core/protocol/connection';
import { Clients, post } from '../../../host/clients';

/** A port that refuses long messages, as a browser's does at a larger size. */
function createPort() {
  const port = {
    posted: [],
    isClosed: false,
    postMessage(message) {
      if (port.isClosed) throw new Error('Disconnected');
      if (JSON.stringify(message).length > 500) throw new Error('Too long');
      if (message.type !== 'keepAwake') port.posted.push(message);
    },
    disconnect() {},
    onMessage: { addListener: (listener) => Object.assign(port, { deliver: listener }) },
    onDisconnect: { addListener: (listener) => Object.assign(port, { hangUp: listener }) },
  };
  return port;
}
const LONG = 'x'.repeat(500);

function createClient() {
  const ports = [];
  const openPort = () => ports[ports.push(createPort()) - 1];
  return { ports, ...connect(openPort, { tabId: 1 }, () => {}) };
}

test('an answer or an update that is refused reaches the client as an error', () => {
  const port = createPort();
  post(port, { type: 'reply', callId: '1', result: LONG });
  const clients = new Clients(() => {});
  clients.add(port, [{ table: 'requests', record: { id: LONG } }]);
  clients.broadcast({ type: 'state', state: LONG });
  expect(port.posted).toEqual([
    { type: 'reply', callId: '1', error: 'The answer could not be sent: Too long' },
    { type: 'log', reset: true, changes: [] },
    { type: 'missed', reason: 'Part of the log could not be shown: Too long' },
    { type: 'missed', reason: 'Part of the state could not be shown: Too long' },
  ]);
});

test('a call that is refused after a lost connection fails alone', async () => {
  const { ports, call, close } = createClient();
  ports[0].isClosed = true;
  const refused = call({ type: 'searchBodies', text: LONG });
  const sound = call({ type: 'sync' });
  ports[0].hangUp();
  await expect(refused).rejects.toThrow('“searchBodies” could not be sent: Too long');
  ports[1].deliver({ type: 'reply', callId: ports[1].posted.at(-1).callId, result: 'answered' });
  expect(await sound).toBe('answered');
  close();
});

test('a call is not sent for ever to a background that never answers it', async () => {
  vi.useFakeTimers();
  const { ports, call, close } = createClient();
  const outcome = call({ type: 'sync' }).catch(({ message }) => message);
  for (let stops = 0; stops < 20; stops++) {
    ports.at(-1).hangUp();
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(await outcome).toContain('stops before it answers');
  close();
  vi.useRealTimers();
});
