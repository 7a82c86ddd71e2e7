/** mockttp passing all through, and logging nothing: `node bare-mockttp.js PORT FOLDER_WITH_A_CA`. */
import { once } from 'node:events';
import { getLocal } from 'mockttp';

const [port, dir] = process.argv.slice(2);
const https = { certPath: `${dir}/ca.pem`, keyPath: `${dir}/ca-key.pem` };
const server = getLocal({ https, recordTraffic: false });
// It has no option for its address, and would listen on all.
if (typeof server.listen !== 'function') throw new Error('mockttp cannot be kept to loopback.');
server.listen = (inner) => once(inner.listen(Number(port), '127.0.0.1'), 'listening');
await server.start();
await server.forAnyRequest().always().thenPassThrough();
console.log('listening');
