/** Each way to take a motion away. A writer throws an `Error` that says why it cannot. */
import { exportDart } from '../export-code';
import { writeCss } from './css';
import { writeGsap } from './gsap';
import { writeMotion } from './motion';
import { writeReactSpring } from './react-spring';
import { springOf } from './spring-of';
import type { Take } from './take';
import { writeWebAnimation } from './web-animations';

function writeDart(take: Take): string {
  const spring = springOf({ ...take, frames: undefined });
  const code = exportDart(
    spring ? { base: { type: 'family', family: 'spring', values: { ...spring } } } : take.design,
  );
  const time = (name: string, ms: number): string =>
    `const ${name} = Duration(milliseconds: ${ms});`;
  return [
    code.endsWith(';') ? code : `final curve = ${code};`,
    !spring && time('duration', take.durationMs),
    take.delayMs !== 0 && time('delay', take.delayMs),
  ]
    .filter(Boolean)
    .join('\n');
}

export const LANGUAGES = [
  { id: 'css', title: 'CSS', write: writeCss },
  { id: 'web-animations', title: 'Web Animations', write: writeWebAnimation },
  { id: 'motion', title: 'Motion', write: writeMotion },
  { id: 'gsap', title: 'GSAP', write: writeGsap },
  { id: 'react-spring', title: 'react-spring', write: writeReactSpring },
  { id: 'dart', title: 'Dart', write: writeDart },
] as const;
