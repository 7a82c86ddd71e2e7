import { MAX_BODY_BYTES } from '../../base/limits';
import { bodyText } from '../../protocol/body';
import type { Body } from '../../protocol/records/body';
import type { BodyInfo } from '../../protocol/records/request';

/** A logged body as text, or why text could not stand in for it. */
type EditableBody = { text: string } | { unusable: string };

export function editableBody(body: Body | undefined, info: BodyInfo | undefined): EditableBody {
  if (info?.cut && info.size < MAX_BODY_BYTES) {
    return { unusable: 'is cut short, because the log does not have its end' };
  }
  if (info?.cut) return { unusable: 'is too large to have been kept whole' };
  if (!body) {
    return info?.size || info?.unavailable ? { unusable: 'is not in the log' } : { text: '' };
  }
  const text = bodyText(body, info?.mimeType);
  return 'base64' in body && /[\0\uFFFD]/.test(text) ? { unusable: 'is not text' } : { text };
}
