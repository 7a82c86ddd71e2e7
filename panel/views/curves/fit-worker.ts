/** Fits curves off the panel's thread: a spring takes tens of milliseconds. */
import { serveJobs } from '../../../core/base/job-worker';
import { fitInput } from '../../../core/motion/curves/record-fit';

const JOBS = { fitInput };
export type Jobs = typeof JOBS;

serveJobs(JOBS);
