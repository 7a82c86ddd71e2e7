import { rounded } from '../../base/numbers';

const NUMBER = /-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;

/** Between two values that differ only in their numbers. Of any other two, the nearer. */
export function mixValues(from: string, to: string, share: number): string {
  const isAlike = from.replace(NUMBER, '0') === to.replace(NUMBER, '0');
  // The digits of a colour or an address are no amounts.
  if (!isAlike || share === 0 || /#|url\(/.test(from)) return share < 0.5 ? from : to;
  const ends = to.match(NUMBER) ?? [];
  let index = 0;
  return from.replace(NUMBER, (start, at: number) => {
    const end = ends[index++] as string;
    // A path may run numbers together, as in `1.5.5-2`, which a mixed one could not.
    const gap = /[\d.]/.test(from[at - 1] ?? '') ? ' ' : '';
    if (start === end) return gap + start;
    return gap + rounded(+start + (+end - +start) * share, 5);
  });
}
