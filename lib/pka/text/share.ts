import { type Conditions, isLogarithmic, type Statement } from '../values/statement.ts';
import type { Attached, Placed } from './attach.ts';

type Key = keyof Conditions;

/** Conditions of a whole experiment, which its values share. A site belongs to one value alone. */
const SHARED: readonly Key[] = [
  'temperature',
  'solvent',
  'ionicStrength',
  'estimated',
  'method',
  'form',
  'highPressure',
  'excited',
];
/** What a list can be matched against, member by member: "3.1 and 3.0 at 20 and 30 °C". */
const PAIRED: readonly (readonly Key[])[] = [['step'], ['temperature'], ['solvent'], ['site', 'acidBase']];
/** Numbers under one label that are further apart than this are different steps, not repeats. */
const STEP_APART = 1;

/** Adds what is not yet known. Any solvent but water prevails, so that a mixture never passes for water. */
export function add(known: Conditions, further: Conditions): void {
  const solvent = further.solvent?.nonaqueous && !known.solvent?.nonaqueous ? further.solvent : undefined;
  for (const key in further) if (!(key in known)) copy(further, known, key as Key);
  if (solvent) known.solvent = solvent;
}

function copy<K extends Key>(from: Conditions, to: Conditions, key: K): void {
  to[key] = from[key];
}

function gather(placed: readonly Placed[]): Conditions {
  const known: Conditions = {};
  for (const { conditions } of placed) add(known, conditions);
  return known;
}

/** Deals out conditions that are listed apart from their values, where there is one for each value. */
function pairUp(list: readonly Attached[]): void {
  const [first, last] = [list[0] as Attached, list.at(-1) as Attached];
  for (const keys of PAIRED) {
    for (const [holder, side] of [
      [first, 'before'],
      [last, 'after'],
    ] as const) {
      const isMember = ({ conditions }: Placed): boolean => keys.some((key) => key in conditions);
      const members = holder[side].filter(isMember);
      if (members.length !== list.length || !members.every((member, index) => index === 0 || member.listed)) continue;
      holder[side] = holder[side].filter((placed) => !isMember(placed));
      for (const [index, value] of list.entries()) value[side].push(members[index] as Placed);
    }
  }
}

function pairUpLists(values: readonly Attached[]): void {
  let start = 0;
  for (let at = 1; at <= values.length; at++) {
    const value = values[at];
    if (value?.tie === 'list' && value.before.length === 0 && values[at - 1]?.after.length === 0) continue;
    if (at - start > 1) pairUp(values.slice(start, at));
    start = at;
  }
}

/** Whether two neighbours read as steps of one experiment, and so share a condition, rather than as separate reports. */
function areSteps(earlier: Attached, later: Attached, key: Key): boolean {
  if (later.tie === 'alternative') return false;
  if (earlier.label.step !== later.label.step) return true;
  if (later.gap === 'stop') return false;
  if (later.tie === 'list' && (later.gap === 'comma' || later.gap === 'none')) return true;
  if (!isLogarithmic(earlier.label.constant) || !isLogarithmic(later.label.constant)) return true;
  // A solvent can itself move a value as far as a step.
  return (
    key !== 'solvent' && later.gap !== 'bracket' && Math.abs(earlier.amount.value - later.amount.value) > STEP_APART
  );
}

/** What stands before a value also holds for the rest of its list, and a heading for the steps after it. */
function shareForwards(values: readonly Attached[], known: readonly Conditions[], key: Key): void {
  let carried: Placed | undefined;
  for (const [at, value] of values.entries()) {
    const earlier = values[at - 1];
    if (carried && earlier && value.tie !== 'list' && carried.place !== 'all') {
      if (!areSteps(earlier, value, key) || (carried.place === 'label' && key === 'temperature')) carried = undefined;
    }
    carried = value.before.find(({ conditions }) => key in conditions) ?? carried;
    const own = known[at] as Conditions;
    if (carried && !(key in own)) copy(carried.conditions, own, key);
  }
}

/** What stands after the last of several steps holds for them all, and so does a note or a "both". */
function shareBackwards(values: readonly Attached[], known: readonly Conditions[], key: Key): void {
  let carried: Placed | undefined;
  for (let at = values.length - 1; at >= 0; at--) {
    const value = values[at] as Attached;
    const later = values[at + 1];
    const own = known[at] as Conditions;
    if (carried && later && carried.place !== 'all' && !areSteps(value, later, key)) carried = undefined;
    if (key in own) carried = value.after.find(({ conditions }) => key in conditions);
    else if (carried) copy(carried.conditions, own, key);
  }
}

/** Settles each value's conditions: its own first, then those that it shares with its neighbours. */
export function share(values: readonly Attached[]): Statement[] {
  if (values.length > 1) pairUpLists(values);
  const known = values.map(({ before, after }) => gather(before.length === 0 ? after : [...after, ...before]));
  // The "second" of "pKa3 = 10.7 (second)" counts something else.
  for (const [at, { label, tie }] of values.entries()) {
    const own = known[at] as Conditions;
    if ('step' in own && tie === 'own' && label.step !== null) own.step = label.step;
  }
  if (values.length > 1) {
    for (const key of SHARED) {
      if (!known.some((conditions) => key in conditions)) continue;
      shareForwards(values, known, key);
      shareBackwards(values, known, key);
    }
  }
  return values.map(({ label, amount, tie }, at) => ({
    label,
    amount,
    conditions: known[at] as Conditions,
    alternative: tie === 'alternative',
  }));
}
