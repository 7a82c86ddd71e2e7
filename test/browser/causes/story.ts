/** Reads the log as a person would: each record with the chain of causes behind it. */
import type { Scope } from '../../../driver/puppeteer';

export async function readStory(scope: Scope) {
  const animations = await scope.animations();
  const requests = await scope.requests();
  const inputs = await scope.inputs();
  const byId = new Map([...animations, ...requests, ...inputs].map((one) => [one.id, one]));

  const nameOf = ({ type, key, url, selector }) => {
    const path = url && new URL(url);
    const element = selector?.match(/#[\w-]+$/)?.[0] ?? selector;
    return path
      ? path.pathname + path.search
      : [type ?? 'end of', key, element].filter(Boolean).join(' ');
  };
  /** Such as `/api/save < click #save`. */
  function whyOf({ cause }): string {
    if (!cause) return 'none';
    const source = byId.get(cause.id);
    const name =
      (cause.likely ? 'probably ' : '') + (source ? nameOf(source) : (cause.id ?? cause.kind));
    return source?.cause ? `${name} < ${whyOf(source)}` : name;
  }
  const explain = (records) => records.map((record) => ({ ...record, why: whyOf(record) }));
  const story = { animations: explain(animations), requests: explain(requests) };
  const reasons = (records) => [...new Set(records.map(({ why }) => why))];
  return {
    ...story,
    inputs,
    actions: inputs.filter(({ type }) => type !== 'hover').map(nameOf),
    /** The distinct chains behind the motion on elements whose selector has this text. */
    whyMoved: (text: string) =>
      reasons(story.animations.filter(({ selector }) => selector.includes(text))),
    whyAsked: (text: string) =>
      story.requests.filter(({ url }) => url.includes(text)).map(({ why }) => why),
  };
}

export type Story = Awaited<ReturnType<typeof readStory>>;
