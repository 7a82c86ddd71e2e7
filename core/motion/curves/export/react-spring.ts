import { significant } from '../../../base/numbers';
import { isAlternating } from '../direction';
import { forwards, framesOf, lines, object, Script, valueFields } from './script';
import { REACT_SPRING_VELOCITY, springOf } from './spring-of';
import type { Frame, Take } from './take';

/** What such a value is when it does nothing: a scale or an opacity of 1, and otherwise 0. */
function atRest(property: string, value: string): string {
  const NUMBER = /(?<![\w#.])-?\d*\.?\d+/g;
  if (/^(opacity|scale)$/.test(property)) return value.replace(NUMBER, '1');
  return value
    .replace(NUMBER, '0')
    .replace(/scale\w*\([^)]*/g, (call) => call.replace(NUMBER, '1'));
}

/** A browser fills in a missing end from the element's style, which react-spring does not read. */
function withEnds(frames: Frame[]): Frame[] {
  const all = frames.flatMap(({ values }) => Object.entries(values));
  const rest = Object.fromEntries(all.map(([name, value]) => [name, atRest(name, value)]));
  const end = (offset: number): Frame => {
    const given = frames.find((frame) => frame.offset === offset);
    return { offset, design: (given ?? frames[0])?.design, values: { ...rest, ...given?.values } };
  };
  return [end(0), ...frames.filter(({ offset }) => offset > 0 && offset < 1), end(1)];
}

export function writeReactSpring(given: Take): string {
  const take = forwards(given);
  const script = new Script(take);
  script.import('useSpring', '@react-spring/web');
  const spring = springOf(take);
  const frames = withEnds(framesOf(take));
  const from = frames.find(({ offset }) => offset === 0);
  const later = frames.filter(({ offset }) => offset > 0);
  const values = (frame?: Frame): string => object(valueFields(frame, Boolean(spring?.velocity)));

  const leg = (frame: Frame, before?: Frame): string =>
    object({
      ...valueFields(frame),
      config: object({
        duration: significant((frame.offset - (before?.offset ?? 0)) * take.durationMs, 7),
        easing: script.ease((before ?? frame).design ?? take.design),
      }),
    });
  const config = (): string =>
    object(
      spring
        ? {
            mass: spring.mass,
            tension: spring.stiffness,
            friction: spring.damping,
            velocity: significant(spring.velocity * REACT_SPRING_VELOCITY, 6) || undefined,
          }
        : { duration: take.durationMs, easing: script.ease(take.design) },
    );

  const isChain = frames[0]?.design !== undefined;
  // It would wait again before each repeat.
  const again = object({
    [isAlternating(take.direction) ? 'reverse' : 'reset']: 'true',
    delay: take.delayMs > 0 && 0,
  });
  const isCounted = take.iterations > 1 && take.iterations < Infinity;
  const legs = (): string[] => later.map((frame, index) => leg(frame, later[index - 1] ?? from));
  const props = [
    `from: ${values(from)}`,
    `to: ${isChain ? lines(legs()).replaceAll('\n', '\n  ') : values(later[0])}`,
    !isChain && `config: ${config()}`,
    take.delayMs > 0 && `delay: ${take.delayMs}`,
    take.iterations === Infinity && `loop: ${again}`,
    isCounted && `loop: () => ++plays < ${Math.ceil(take.iterations)} && ${again}`,
  ].filter(Boolean);
  return script.ending(
    `${isCounted ? 'let plays = 0;\n' : ''}const style = useSpring({\n${props.map((prop) => `  ${prop},\n`).join('')}});`,
  );
}
