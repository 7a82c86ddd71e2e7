/**
 * Tells the animations that CSS made by their members, which the page cannot add to in this world.
 * Firefox takes several times as long over `instanceof` here.
 */
export const isCssAnimation = (animation: Animation): animation is CSSAnimation =>
  'animationName' in animation;

export const isCssTransition = (animation: Animation): animation is CSSTransition =>
  'transitionProperty' in animation;

export const isOfCss = (animation: Animation): boolean =>
  isCssAnimation(animation) || isCssTransition(animation);
