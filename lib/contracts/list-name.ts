/** A list's name is part of a file name and of an S3 key. */
export const LIST_NAME = /^[\p{L}\p{N}][\p{L}\p{N} ._-]{0,59}$/u;

export const LIST_NAME_RULE =
  'must start with a letter or digit, and hold at most 60 letters, digits, spaces, dots, hyphens and underscores';

/** A valid name made from a file's. */
export function listNameOf(path: string): string {
  const stem = (path.split(/[\\/]/).at(-1) ?? '').normalize().replace(/\.[^.]*$/, '');
  const name = stem.replace(/[^\p{L}\p{N}._-]+/gu, '-').replace(/^[._-]+|-+$/g, '');
  return [...name].slice(0, 60).join('') || 'list';
}
