/** The types that `slowscope/puppeteer` and `slowscope/playwright` both export. */
export type { Finding, FindingRule } from '../../core/motion/findings/finding';
export type { Trace } from '../../core/motion/tracing';
export type { AnimationRecord } from '../../core/protocol/records/animation';
export type { Bodies, Body } from '../../core/protocol/records/body';
export type { Cause } from '../../core/protocol/records/cause';
export type { InputRecord } from '../../core/protocol/records/input';
export type { RequestRecord } from '../../core/protocol/records/request';
export type { Rule } from '../../core/protocol/rule';
export type { StepOptions } from './clock';
export type { FileContent, SaveOptions } from './files';
export type { Film } from './film/film';
export type { FilmOptions } from './film/methods';
export type { HeldEdits } from './interception';
export type { AttachOptions, PanelOptions } from './scope';
export type { SourceLocation } from './sources';
