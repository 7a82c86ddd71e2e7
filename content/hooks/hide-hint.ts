import { HINT_NAME } from '../../core/protocol/hint';
import { patchGetter, patchMethod } from './patch';

const isHint = ({ name }: PerformanceServerTiming): boolean => name === HINT_NAME;

export function hideHint(signal: AbortSignal): void {
  const without = (entries: readonly PerformanceServerTiming[]): PerformanceServerTiming[] =>
    entries.filter((entry) => !isHint(entry));
  patchGetter(signal, PerformanceResourceTiming.prototype, 'serverTiming', (entries) =>
    entries.some(isHint) ? Object.freeze(without(entries)) : entries,
  );
  for (const { prototype } of [PerformanceResourceTiming, PerformanceNavigationTiming]) {
    patchMethod(signal, prototype, 'toJSON', (proceed) => {
      const json: { serverTiming?: PerformanceServerTiming[] } = proceed();
      json.serverTiming &&= without(json.serverTiming);
      return json;
    });
  }
}
