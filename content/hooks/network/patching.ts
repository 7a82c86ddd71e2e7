/** A rule's `responsePatch`, turned into the body that it makes of the real one. */
import { MAX_PATCHED_BODY_BYTES } from '../../../core/base/limits';
import type { Edits } from '../../../core/network/rules/edits';
import {
  mayBeJson,
  NOT_JSON,
  patchJson,
  patchJsonBytes,
  TOO_LARGE_TO_PATCH,
} from '../../../core/network/rules/merge-patch';
import type { Recorder } from './recorder';

/** `read` gives the whole body, or nothing if there is none. What cannot be patched passes as it is. */
export async function withPatchedBody(
  recorder: Recorder,
  edits: Edits,
  contentType: string | null,
  read: () => Promise<string | Uint8Array | undefined>,
): Promise<Edits> {
  const { responsePatch } = edits;
  if (!responsePatch) return edits;
  const leaveOut = (withheld: string): Edits => {
    const { rule } = recorder.record;
    recorder.update({ rule: rule && { ...rule, withheld } });
    return edits;
  };
  const body = mayBeJson(contentType) ? await read() : undefined;
  if (body === undefined) return leaveOut(NOT_JSON);
  if (body.length > MAX_PATCHED_BODY_BYTES) return leaveOut(TOO_LARGE_TO_PATCH);
  const responseBody =
    typeof body === 'string' ? patchJson(body, responsePatch) : patchJsonBytes(body, responsePatch);
  return responseBody === undefined ? leaveOut(NOT_JSON) : { ...edits, responseBody };
}
