/** Fetches a script, a style sheet or a map, within limits. */
import { MAX_SOURCE_BYTES, MAX_SOURCE_WAIT_MS } from '../../base/limits';
import type { FileText } from '../../protocol/messages/questions';

/** The server answered, or took too long, so asking in another way would not help. */
export class Refusal extends Error {}

async function textOf({ body }: Response): Promise<string> {
  const reader = body?.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let bytes = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    bytes += part.value.length;
    if (bytes > MAX_SOURCE_BYTES) throw new Refusal(`it is over ${MAX_SOURCE_BYTES / 2 ** 20} MB`);
    text += decoder.decode(part.value, { stream: true });
  }
  return text.replaceAll('\r\n', '\n');
}

export async function fetchText(url: string, options: RequestInit): Promise<FileText> {
  const ended = new AbortController();
  const timer = setTimeout(() => ended.abort(), MAX_SOURCE_WAIT_MS);
  try {
    const response = await fetch(url, { ...options, signal: ended.signal });
    const { ok, type, status, headers } = response;
    if (type === 'opaque') return { text: '' };
    if (!ok) throw new Refusal(`status ${status}`);
    const mapUrl = headers.get('sourcemap') ?? headers.get('x-sourcemap') ?? undefined;
    return { text: await textOf(response), mapUrl };
  } catch (error) {
    throw ended.signal.aborted ? new Refusal(`it took over ${MAX_SOURCE_WAIT_MS / 1000} s`) : error;
  } finally {
    clearTimeout(timer);
    ended.abort();
  }
}
