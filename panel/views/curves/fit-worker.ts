/** Fits curves off the panel's thread: a spring takes tens of milliseconds. */
import { fitInput } from '../../../core/motion/curves/record-fit';

addEventListener('message', ({ data }) => postMessage({ fitted: fitInput(data) }));
