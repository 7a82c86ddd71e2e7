import { significant } from '../curve';
import { forwards, framesOf, isAlternating, lines, object, Script, valueFields } from './script';
import { REACT_SPRING_VELOCITY, springOf } from './spring-of';
import type { Frame, Take } from './take';

export function writeReactSpring(given: Take): string {
  const take = forwards(given);
  const script = new Script(take);
  script.import('useSpring', '@react-spring/web');
  const spring = springOf(take);
  const frames = framesOf(take);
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
  const again = isAlternating(take) ? '{ reverse: true }' : 'true';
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
