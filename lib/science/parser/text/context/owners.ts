import type { Attached } from '../attach.ts';
import { type Phrase, roleOf, wordOf } from '../phrases.ts';
import type { Context } from './findings.ts';
import { nounAt } from './nouns.ts';

/** A name without what differs between a compound and its salts: "sodium benzoate" and "benzoic acid" give one key. */
function keyOf(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\d#]+/gu) ?? [];
  return words
    .filter(
      (word) =>
        !/^(?:acid|(?:mono|di|tri)?(?:sodium|potassium|calcium|hydrogen|hydro(?:chlor|brom)ide|hydrate))$/.test(word),
    )
    .map((word) => word.replace(/(?:(?:[ou]r)?ic|ate|e)$/, ''))
    .join('');
}

/** The compound that a text opens with: "Examplol is a weak base". */
function topicOf(phrases: readonly Phrase[]): string | null {
  const { name, chemical, to } = nounAt(phrases, 0);
  return chemical && (phrases[to]?.kind === 'link' || roleOf(phrases[to]) === 'owns') ? name : null;
}

/** For each value, the compounds that the text gives it to. A name ahead of a value holds until another is given. */
function ownersOf(phrases: readonly Phrase[], values: readonly Attached[], contexts: readonly Context[]): string[][] {
  let standing: string[] = [];
  const owners = contexts.map(({ ahead, behind }) => {
    if (ahead.names.length > 0) standing = ahead.names;
    return behind.names.length > 0 ? [...ahead.names, ...behind.names] : standing;
  });
  // A name after the last of several steps is theirs too: "pK1 3.1, pK2 4.8 (citric acid)".
  for (let at = values.length - 2; at >= 0; at--) {
    const [value, next] = [values[at] as Attached, values[at + 1] as Attached];
    const several = (owners[at + 1] as string[]).length > 1;
    const isFor = wordOf(phrases[next.at + 1]) === 'for';
    const together =
      value.label.step !== next.label.step ||
      (next.tie === 'list' && next.gap === 'comma' && (several || (isFor && value.after.length === 0)));
    if (together && owners[at]?.length === 0 && contexts[at + 1]?.ahead.names.length === 0)
      owners[at] = owners[at + 1] as string[];
  }
  return owners;
}

/**
 * For each value, whether the text may give it to a compound other than `compound`. Where that is not known, a text
 * about one compound is taken at its word, and in a text about several every value with a name is in doubt.
 */
export function areOthers(
  phrases: readonly Phrase[],
  values: readonly Attached[],
  contexts: readonly Context[],
  compound: string | null,
): boolean[] {
  if (contexts.every(({ ahead, behind }) => ahead.names.length + behind.names.length === 0)) return [];
  const owners = ownersOf(phrases, values, contexts);
  const keys = new Map<readonly string[], Set<string>>();
  for (const names of owners) if (!keys.has(names)) keys.set(names, new Set(names.map(keyOf)));
  const topic = compound ?? topicOf(phrases);
  const [first] = keys.get(owners[0] as string[]) as Set<string>;
  const own = topic === null ? first : keyOf(topic);
  const strays = new Map(
    [...keys].map(([names, set]) => [names, set.size > Number(own !== undefined && set.has(own))]),
  );
  const several = compound === null && [...strays.values()].includes(true);
  return owners.map((names) => names.length > 0 && (several || strays.get(names) === true));
}
