/** Numbers as the panel and the command print them. */
import { rounded } from './numbers';

/** At most `digits` decimals, with no trailing zeros. */
export const formatNumber = (value: number, digits = 2): string => String(rounded(value, digits));

export function formatMs(ms: number): string {
  const size = Math.abs(ms);
  if (size < 999.5) return `${formatNumber(ms, size < 20 ? 1 : 0)} ms`;
  if (size < 120_000) return `${formatNumber(ms / 1000)} s`;
  return `${formatNumber(ms / 60_000, 1)} min`;
}

/** A moment on the timeline, to the millisecond. */
export const formatMoment = (atMs: number): string => `${(atMs / 1000).toFixed(3)} s`;

/** In thousands, as DevTools counts them. */
export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${Math.round(bytes)} B`;
  if (bytes < 999_950) return `${formatNumber(bytes / 1e3, 1)} kB`;
  if (bytes < 999_950_000) return `${formatNumber(bytes / 1e6, 1)} MB`;
  return `${formatNumber(bytes / 1e9)} GB`;
}

const counts = new Intl.NumberFormat('en');

/** "1 request", "1,200 requests". */
export const formatCount = (count: number, one: string, many = `${one}s`): string =>
  `${counts.format(count)} ${count === 1 ? one : many}`;
