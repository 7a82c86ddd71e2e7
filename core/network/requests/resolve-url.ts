/**
 * Making a request's URL absolute. Parsing it is one of the dearest parts of logging a request, and
 * most URLs are a root that was seen before, and a rest that no parser would change.
 */
type Resolve = (url: string, base: string) => string;

const ROOT_AND_REST = /^((?:https?:\/\/[\w.:-]+)?\/)(?!\/)([\w~!$&()*+,;=:@/?%.-]*)$/;
const DOT_SEGMENT = /\/\.|%2e/i;
const MAX_ROOTS = 100;

/** Gives what `parse` would, and throws where it would. */
export function createUrlResolver(parse: Resolve): Resolve {
  const roots = new Map<string, string>();
  let rootsBase = '';
  return (url, base) => {
    const parts = ROOT_AND_REST.exec(url);
    if (!parts || DOT_SEGMENT.test(url) || !base.startsWith('http')) return parse(url, base);
    if (base !== rootsBase || roots.size >= MAX_ROOTS) roots.clear();
    rootsBase = base;
    const written = parts[1] as string;
    let root = roots.get(written);
    if (root === undefined) {
      root = parse(written, base);
      roots.set(written, root);
    }
    return root + parts[2];
  };
}
