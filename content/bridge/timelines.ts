/** Any other timeline follows a scroll position, not a clock. */
export const isTimeDriven = (animation: Animation): boolean =>
  animation.timeline instanceof DocumentTimeline;
