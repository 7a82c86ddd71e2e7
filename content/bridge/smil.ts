/** Finding SVG's own animation elements, and the `<svg>` whose clock they run on. */

export const animationsIn = (root: ParentNode): SVGAnimationElement[] => [
  ...root.querySelectorAll<SVGAnimationElement>('animate,animateTransform,animateMotion,set'),
];

export function outermostSvg(element: SVGElement): SVGSVGElement | null {
  const svg = element.ownerSVGElement;
  return svg && (outermostSvg(svg) ?? svg);
}
