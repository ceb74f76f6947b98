import { BadInput } from '../../contracts/errors.ts';
import { shortened } from '../../contracts/text-width.ts';
import { readAnyIdentifier } from '../../list-files/identifiers/structures.ts';
import { formsAt, isoelectricPoint, isStated, workingStep } from '../../science/chemistry/working.ts';
import { asClause } from '../query/mistakes.ts';
import type { Answer, Conditions, Suggestion } from '../types.ts';
import { INCOMPLETE, shakyCharge, verdictOn } from '../wording.ts';
import { type Compound, unlinkedCompound, withValuesOf } from './compound.ts';
import type { Finder, Identified, Valid } from './identify.ts';
import { areRelated, Matcher } from './match.ts';
import { labelOf, nameOf, remarksOn } from './words.ts';

export interface LookedUp extends Identified {
  /** Every compound to show: the answer, or those of all that an ambiguous identifier fits. */
  compounds: Compound[];
  suggestions: Suggestion[];
  remarks: string[];
}

/** Answers one question. The finder may be a promise, so that RDKit can load while the tables do. */
export async function lookUp(opening: Finder | Promise<Finder>, text: string): Promise<LookedUp> {
  const [finder, read] = await Promise.all([opening, readAnyIdentifier(text)]);
  // A depositor's name can look like anything, even like a wrong number.
  const asName: Valid = { status: 'ok', kind: 'name', identifier: text.trim() };
  const identifier = read.status === 'ok' ? read : asName;
  const matcher = new Matcher(finder.published);
  const first = await finder.identify(identifier, matcher);
  const otherwise = otherReading(identifier, asName);
  const second = otherwise && (await finder.identify(otherwise, matcher));

  const found = second?.answer && !first.answer && first.others.length === 0 ? second : first;
  const { by, ground, named, answer, others, unlinked } = found;
  if ((read.status !== 'ok' || found.fault) && !ground) {
    const reason = read.status === 'invalid' ? read.reason : found.fault;
    const why = reason ? `: ${asClause(reason)}` : '.';
    throw new BadInput(`"${shortened(text, 200)}" is not an identifier${why}`);
  }
  const answers = answer ? [withValuesOf(answer, named ?? answer)] : others.flatMap((other) => other.answer ?? []);
  const asStructure = second?.by.kind === 'smiles' && !areRelated(found, second) && second.answer;
  return {
    ...found,
    compounds: [...new Set(answers), ...(unlinked.length > 0 ? [unlinkedCompound(unlinked)] : [])],
    suggestions: !ground && identifier.kind === 'name' ? finder.suggestionsFor(text) : [],
    remarks: [
      ...(by.kind === 'smiles' && /^[a-z]+$/i.test(by.identifier) ? [`${by.identifier} was read as a SMILES.`] : []),
      ...remarksOn(found),
      ...(asStructure ? [`As a SMILES, ${by.identifier} would be ${labelOf(asStructure)}.`] : []),
    ],
  };
}

/** `CO` is a name and a SMILES, and `NCS` a SMILES and a name. */
function otherReading(identifier: Valid, asName: Valid): Valid | undefined {
  if (identifier.kind === 'name')
    return identifier.asStructure && { ...identifier, ...identifier.asStructure, kind: 'smiles' };
  return identifier.kind === 'smiles' && /^[\w-]+$/.test(asName.identifier) ? asName : undefined;
}

/** What the library gives, and `lookup --json` prints. */
export function answerOf(found: LookedUp, { ph, ...medium }: Conditions): Answer {
  const { compounds, named, answer, outcome, ground, others, isomers, suggestions, remarks } = found;
  const species = ph === undefined ? undefined : answer && formsAt(answer.steps, ph, medium);
  const steps = answer?.steps ?? [];
  const values = new Map(compounds.flatMap(({ values }) => values).map((row) => [row.row_id, row]));
  const candidates = [
    ...(answer ? [] : others.map((other) => other.named)),
    ...isomers,
    ...found.parts.flatMap(({ compound }) => compound ?? []),
  ];
  return {
    match: ground ? outcome : 'unknown',
    cid: (answer ?? named)?.cid ?? null,
    name: nameOf(found),
    consensus: compounds.flatMap(({ steps }) => steps),
    values: [...values.values()],
    set_aside: compounds.flatMap(({ setAside }) => setAside),
    structure: answer?.structure ?? null,
    candidates: candidates.map(({ cid, title }) => ({ cid, name: title })),
    suggestions,
    ...(species !== undefined && { species }),
    ...(isStated(medium) && { working: steps.map((step) => workingStep(step, medium)) }),
    isoelectric_point: isoelectricPoint(steps, medium),
    ionisable: found.ionisable,
    groups: found.groups,
    notes: [
      ...remarks,
      verdictOn(found),
      species && shakyCharge(steps, ph as number),
      species && !steps[0]?.complete && INCOMPLETE,
    ].filter((note) => typeof note === 'string'),
  };
}
