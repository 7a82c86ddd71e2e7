/** What `slowscope record` prints. It often ends up in a CI log, so it is sanitized as a HAR is. */

import type { Recording } from '../../core/files/recording/format';
import { sanitizerFor } from '../../core/files/secrets/sanitize';
import type { Finding } from '../../core/motion/findings/finding';
import type { StoryRecords } from '../../core/motion/story/story';
import { withFit } from '../scope/motion';
import { printableJson } from './terminal';

export interface Recorded extends StoryRecords {
  url: string;
  findings: Finding[];
}

export function withoutSecrets(url: string, recording: Recording, findings: Finding[]): Recorded {
  const { inputs, animations, navigations, requests: exchanges } = recording;
  const others = { url, inputs, animations, navigations, findings };
  // Bodies are not printed, but they name passwords and tokens that turn up elsewhere.
  const { record } = sanitizerFor(exchanges, [others]);
  return record({ ...others, requests: exchanges.map(({ request }) => request) });
}

/** Each list is what the `Scope` method of that name gives. */
export const jsonOf = ({ url, inputs, animations, requests, findings }: Recorded): string =>
  printableJson({ url, inputs, animations: animations.map(withFit), requests, findings });
