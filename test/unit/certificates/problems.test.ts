import { expect, it } from 'vitest';
import { localRootOf } from '../../../core/network/certificates/problems';
import type { RequestRecord } from '../../../core/protocol/records/request';

const over = (builtInRoot: boolean, more = {}) =>
  ({
    wire: {
      chain: [
        { subject: 'server', builtInRoot: false },
        { subject: 'root', builtInRoot },
      ],
    },
    ...more,
  }) as RequestRecord;

it('points out a root only when it was trusted locally, and the request relied on it', () => {
  expect(localRootOf(over(false))?.subject).toBe('root');
  expect(localRootOf(over(true))).toBeUndefined();
  expect(localRootOf(over(false, { certificateProblem: 'untrusted' }))).toBeUndefined();
  expect(localRootOf({} as RequestRecord)).toBeUndefined();
});
