import { messageOf } from './errors';

/** Each browser words it differently, and for extension storage neither gives the error a name. */
export const isQuotaError = (error: unknown): boolean => /quota/i.test(messageOf(error));
