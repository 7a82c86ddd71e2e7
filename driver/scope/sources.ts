import type { Call } from '../../core/protocol/messages/calls';
import type { Place, SourceDetails } from '../../core/protocol/messages/source-report';

export type SourceLocation = Place & SourceDetails;

export interface SourceMethods {
  /**
   * An animation's rule or `@keyframes`, or the first frame of the page's own code behind an
   * animation or a request, through source maps. It fetches the files and maps that it needs.
   */
  sourceOf(id: string): Promise<SourceLocation | undefined>;
}

export const sourceMethods = (call: Call): SourceMethods => ({
  async sourceOf(id) {
    if (typeof id !== 'string') throw new TypeError('sourceOf takes the id of a record.');
    const { place, ...details } = await call({ type: 'sourceOf', id });
    return place && { ...place, ...details };
  },
});
