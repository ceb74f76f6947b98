import { CONDITIONS } from './conditions.ts';
import { GRAMMAR } from './grammar.ts';
import { OTHERS } from './others.ts';
import { PROSE } from './prose.ts';

/** Every known term, under the role that it plays in a text. */
export const VOCABULARY = { ...GRAMMAR, ...PROSE, ...CONDITIONS, ...OTHERS };

export type Role = keyof typeof VOCABULARY | 'noteOpen' | 'noteClose';
