import { MAX_TEXT_CHARS } from '../../core/base/limits';

export const clip = (text: string): string => text.slice(0, MAX_TEXT_CHARS);
