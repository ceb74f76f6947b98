import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { BadInput } from '../../lib/contracts/errors.ts';
import type { ExecutionInput, ListInput } from '../../lib/contracts/input.ts';
import { LIST_NAME, LIST_NAME_RULE, listNameOf } from '../../lib/contracts/list-name.ts';
import { MAX_SAVED_BYTES, readSavedPages } from '../../lib/pipeline/heading/saved-pages.ts';
import type { Bucket } from '../../lib/pipeline/store/bucket.ts';
import { upload } from '../../lib/pipeline/store/uploads.ts';
import { readUserFile } from '../files.ts';
import { type ListOptions, readListFile } from '../list-file.ts';

export interface InputOptions extends ListOptions {
  compounds?: string;
  compound?: string[];
  list?: string;
  index?: boolean;
  maxAge?: number;
  reparse?: boolean;
  refetch?: boolean;
  pages?: string[];
  force?: boolean;
  dryRun?: boolean;
  rate?: number;
}

/**
 * Checks the options and reads the files that they name, before anything is started or stored. The function that it
 * gives uploads those files, and completes the execution's input.
 */
export async function prepareInput(options: InputOptions): Promise<(raw: Bucket) => Promise<ExecutionInput>> {
  const {
    compounds: path,
    compound: identifiers,
    list: name,
    index,
    maxAge: maxAgeDays,
    reparse,
    refetch,
    force,
    dryRun,
    rate,
  } = options;
  if (name !== undefined && !LIST_NAME.test(name)) throw new BadInput(`The list's name "${name}" ${LIST_NAME_RULE}.`);
  needs(options, ['column', 'kind', 'sheet', 'encoding'], path !== undefined, '--compounds FILE');
  needs(
    options,
    ['index', 'maxAge'],
    (path ?? identifiers ?? name) !== undefined,
    'a list: --compounds, --compound or --list',
  );

  identifiers?.forEach(checkCompound);

  const file = path === undefined ? null : { path, ...(await readListFile(path, options)) };
  const pages = await Promise.all(
    (options.pages ?? []).map(async (name) => ({ name, bytes: await readUserFile(name, MAX_SAVED_BYTES) })),
  );
  if (pages.length > 0) readSavedPages(pages);

  return async (raw) => {
    const lists: ListInput[] = [];
    if (file)
      lists.push({
        name: name ?? listNameOf(file.path),
        key: await upload(raw, basename(file.path), file.bytes),
        ...file.reading,
      });
    if (identifiers) lists.push({ name: inlineListName(options), identifiers });
    if (name && lists.length === 0) lists.push({ name });
    const keys = await Promise.all(pages.map((page) => upload(raw, basename(page.name), page.bytes)));
    const given = {
      lists: lists.map((list) => ({ ...list, index, maxAgeDays })),
      pages: keys.length > 0 ? keys : undefined,
    };
    return { ...given, reparse, refetch, force, dryRun, rate };
  };
}

/** Without --list, each set of identifiers gets a name of its own, so that no list replaces another. */
export function inlineListName({ compound = [], compounds, list }: InputOptions): string {
  if (list && compounds === undefined) return list;
  const text = compound.join('\n').toLowerCase();
  return `compound-${/^[a-z\d-]{1,40}$/.test(text) ? text : createHash('sha256').update(text).digest('hex').slice(0, 8)}`;
}

function checkCompound(text: string): void {
  if (text.trim() === '') throw new BadInput('--compound was given an empty value.');
  if (/\.(xlsx?|csv|tsv|txt|jsonl?)$/i.test(text))
    throw new BadInput(`"${text}" is a file, so give it as --compounds.`);
}

function needs(options: InputOptions, names: (keyof InputOptions)[], met: boolean, what: string): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given && !met) throw new BadInput(`--${given.replace(/[A-Z]/, '-$&').toLowerCase()} needs ${what}.`);
}
