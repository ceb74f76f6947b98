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
  'approximate',
  'unknownWords',
];
/** What a list can be matched against, member by member: "3.1 and 3.0 at 20 and 30 °C". */
const PAIRED: readonly (readonly Key[])[] = [['step'], ['temperature'], ['solvent'], ['site', 'acidBase']];
/** Numbers under one label that are further apart than this are different steps, not repeats. */
const STEP_APART = 1;
/** In °C: one temperature in two units agrees to within this. */
const SAME_TEMPERATURE = 1;
const UNCLEAR: Placed = { conditions: { unknownWords: true }, place: 'near', listed: false };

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

/** The values in their lists. A condition between two values parts them. */
function listsOf(values: readonly Attached[]): Attached[][] {
  const lists: Attached[][] = [];
  for (const [at, value] of values.entries()) {
    const joins = value.tie === 'list' && value.before.length === 0 && values[at - 1]?.after.length === 0;
    if (joins) lists.at(-1)?.push(value);
    else lists.push([value]);
  }
  return lists;
}

/** Each step's list takes the conditions listed once for all: "pK1 3.1 and 3.0, pK2 5.2 and 5.4 at 25 °C and 37 °C". */
function lend(from: readonly Attached[], to: readonly Attached[], side: 'before' | 'after'): void {
  if (from.length < 2 || from.length !== to.length || from[0]?.label.step === to[0]?.label.step) return;
  for (const key of ['temperature', 'solvent'] as const) {
    const holds = ({ conditions }: Placed): boolean => key in conditions;
    const lent = from.map((value) => value[side].find(holds));
    if (lent.includes(undefined) || to.some(({ before, after }) => before.some(holds) || after.some(holds))) continue;
    for (const [at, value] of to.entries()) value[side].push(lent[at] as Placed);
  }
}

function pairUpLists(values: readonly Attached[]): void {
  const lists = listsOf(values);
  for (const list of lists) if (list.length > 1) pairUp(list);
  for (let at = lists.length - 1; at > 0; at--) lend(lists[at] as Attached[], lists[at - 1] as Attached[], 'after');
  for (let at = 1; at < lists.length; at++) lend(lists[at - 1] as Attached[], lists[at] as Attached[], 'before');
}

/** The "about" of "about 2.1 and 7.3" reaches both. */
function shareAbout(values: readonly Attached[], known: readonly Conditions[]): void {
  let about = false;
  for (const [at, { amount, tie, gap, before }] of values.entries()) {
    about = amount.lead === '~' || (about && tie === 'list' && gap === 'comma' && before.length === 0);
    if (about) (known[at] as Conditions).approximate = true;
  }
}

/** Whether two temperatures stand on one side of a value, so that the text does not say which is its own. */
function hasRivalTemperatures(placed: readonly Placed[]): boolean {
  let first: number | undefined;
  for (const {
    conditions: { temperature },
  } of placed) {
    first ??= temperature;
    if (first !== undefined && temperature !== undefined && Math.abs(temperature - first) > SAME_TEMPERATURE)
      return true;
  }
  return false;
}

const isParentForm = ({ before, after }: Attached): boolean =>
  [...before, ...after].some(({ conditions }) => conditions.parentForm);

/** Whether two neighbours read as steps of one experiment, and so share a condition, rather than as separate reports. */
function areSteps(earlier: Attached, later: Attached, key: Key): boolean {
  if (later.tie === 'alternative') return false;
  if (key === 'form' && (isParentForm(earlier) || isParentForm(later))) return false;
  if (earlier.label.step !== later.label.step) return true;
  if (later.gap === 'stop') return false;
  if (later.tie === 'list' && (later.gap === 'comma' || later.gap === 'none')) return true;
  if (!isLogarithmic(earlier.label.constant) || !isLogarithmic(later.label.constant)) return true;
  // A value with an experiment of its own is not in the next one's unknown medium.
  if (
    key === 'unknownWords' &&
    earlier.after.some(({ conditions }) => 'temperature' in conditions || 'solvent' in conditions)
  )
    return false;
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
  for (const { before, after } of values) {
    if (hasRivalTemperatures(before)) before.push(UNCLEAR);
    if (hasRivalTemperatures(after)) after.push(UNCLEAR);
  }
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
    shareAbout(values, known);
  }
  return values.map(({ label, amount, tie }, at) => ({
    label,
    amount,
    conditions: known[at] as Conditions,
    alternative: tie === 'alternative',
  }));
}
