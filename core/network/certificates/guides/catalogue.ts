import { chromeOnLinux, chromeOnMacos, chromeOnWindows } from './chrome';
import { firefoxOnLinux, firefoxOnMacos, firefoxOnWindows } from './firefox';
import type { Guide } from './guide';
import { android, ios } from './phones';
import { curl, java, node, python } from './programs';
import { dart } from './runtimes';

export const GUIDES: Guide[] = [
  chromeOnLinux,
  chromeOnMacos,
  chromeOnWindows,
  firefoxOnLinux,
  firefoxOnMacos,
  firefoxOnWindows,
  ios,
  android,
  curl,
  java,
  node,
  python,
  dart,
];

/** The guide for the browser that the panel runs in. */
export function guideFor(userAgent: string): Guide {
  const isFirefox = userAgent.includes('Firefox/');
  if (userAgent.includes('Windows')) return isFirefox ? firefoxOnWindows : chromeOnWindows;
  if (userAgent.includes('Macintosh')) return isFirefox ? firefoxOnMacos : chromeOnMacos;
  return isFirefox ? firefoxOnLinux : chromeOnLinux;
}
