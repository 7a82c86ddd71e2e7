/** Each way to take a motion away. A writer throws an `Error` that says why it cannot. */
import { writeCss } from './css';
import { writeDart } from './dart';
import { writeGsap } from './gsap';
import { writeMotion } from './motion';
import { writeReactSpring } from './react-spring';
import { writeWebAnimation } from './web-animations';

export const LANGUAGES = [
  { id: 'css', title: 'CSS', write: writeCss },
  { id: 'web-animations', title: 'Web Animations', write: writeWebAnimation },
  { id: 'motion', title: 'Motion', write: writeMotion },
  { id: 'gsap', title: 'GSAP', write: writeGsap },
  { id: 'react-spring', title: 'react-spring', write: writeReactSpring },
  { id: 'dart', title: 'Dart', write: writeDart },
] as const;
