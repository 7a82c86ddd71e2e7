/** Parses, formats and colours bodies, any of which can take seconds, off the panel's thread. */
import { serveJobs } from '../../../../../core/base/job-worker';
import { colour } from './colour';
import { format } from './format';
import { read } from './read';

const JOBS = { read, format, colour };
export type Jobs = typeof JOBS;

serveJobs(JOBS);
