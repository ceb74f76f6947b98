import * as z from 'zod';
import { BadInput } from './errors.ts';
import { LISTS_PER_RUN } from './limits.ts';
import { LIST_NAME, LIST_NAME_RULE } from './list-name.ts';
import { IDENTIFIER_KINDS } from './tables/lists.ts';

const listInput = z
  .strictObject({
    name: z.string().regex(LIST_NAME, LIST_NAME_RULE),
    /** A file under `uploads/` in the raw bucket. With neither this nor `identifiers`, the stored list is refreshed. */
    key: z.string().min(1).optional(),
    identifiers: z
      .array(z.union([z.string(), z.number()]))
      .min(1)
      .optional(),
    columns: z.array(z.string()).min(1).optional(),
    kind: z.enum(IDENTIFIER_KINDS).optional(),
    sheet: z.string().optional(),
    encoding: z.string().optional(),
    index: z.boolean().optional(),
    maxAgeDays: z.number().min(0).optional(),
  })
  .refine((list) => !(list.key && list.identifiers), 'takes a key or identifiers, not both');

const runInput = z
  .strictObject({
    /** By default a run without lists always refreshes the heading, and one with lists only if it is stale. */
    refresh: z.enum(['always', 'if-stale']).optional(),
    reparse: z.boolean().optional(),
    /** Saved pages, and optionally a saved IUPAC table, under `uploads/` in the raw bucket. */
    pages: z.array(z.string().min(1)).min(1).optional(),
    /** Asks again for every structure and synonym. */
    refetch: z.boolean().optional(),
    force: z.boolean().optional(),
    dryRun: z.boolean().optional(),
    rate: z.number().optional(),
    /** Only removes these lists, and makes no request. */
    removeLists: z.array(z.string().regex(LIST_NAME, LIST_NAME_RULE)).min(1).optional(),
    lists: z.array(listInput).max(LISTS_PER_RUN).default([]),
  })
  .refine((run) => !(run.reparse && (run.pages || run.lists.length > 0)), 'cannot join reparse with pages or lists')
  .refine((run) => !(run.reparse && run.refetch), 'cannot join reparse, which makes no request, with refetch')
  .refine(
    (run) =>
      !(
        run.removeLists &&
        (run.reparse || run.refetch || run.pages || run.dryRun || run.refresh || run.lists.length > 0)
      ),
    'cannot join removeLists with other work',
  )
  .refine((run) => new Set(run.lists.map(({ name }) => name)).size === run.lists.length, 'names one list twice');

/** What an execution is started with. `{}` refreshes the heading. */
export type ExecutionInput = z.input<typeof runInput>;
export type RunInput = z.output<typeof runInput>;
export type ListInput = z.output<typeof listInput>;

export function parseInput(input: unknown): RunInput {
  return parsed(runInput, input, "The run's input");
}

/** Throws `BadInput`, with a sentence about `what`. */
export function parsed<Value>(schema: z.ZodType<Value>, given: unknown, what: string): Value {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 3).map(({ path, message }) => `${path.join('.') || 'it'}: ${message}`);
  throw new BadInput(`${what} is not valid (${faults.join('; ')}).`);
}

/** False for a run that works from what is stored alone. */
export function asksPubchem({ reparse, removeLists }: RunInput): boolean {
  return !reparse && !removeLists;
}
