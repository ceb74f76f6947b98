import { fold } from '../text/fold.ts';
import { phrasesOf } from '../text/parse.ts';
import { add } from '../text/share.ts';
import type { Conditions } from '../values/statement.ts';

export interface Remarks {
  conditions: Conditions;
  /** The step that the ionic strength is given for, as in `I=0.1 (K2)`. */
  ionicStep: number | null;
}

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'));

/** A clause about something other than this row's value. */
const ELSEWHERE = anyOf(
  'also (?:given|give|list|calc)',
  'micro(?:scopic|-?constants|-ionization)',
  'thermodynamic (?:quantit|values)',
  'estimated error',
  'for pks of',
  'other (?:temperatures|values)',
  'are estimated',
  'given in entry',
);

/** A value that was carried over to water, or to another ionic strength, from the conditions that the clause names. */
const CARRIED_OVER = anyOf('extrapolat', 'corrected (?:from|to)', 'estimated from', 'predicted from', 'based on value');

/** What the compilers' turns of phrase mean, where the grammar of free text does not tell. */
const MEANINGS: readonly (readonly [RegExp, Conditions])[] = [
  [
    anyOf(
      'estimate',
      'predicted',
      'hammett (?:sigma|equation)',
      'free energy relation',
      'calc(?:d\\.?|ulated) (?:value|pk|assuming|from (?:equation|thermodynamic))',
      'other primary alcohols',
      'from plot of pk versus',
      'stretching frequencies',
    ),
    { estimated: true },
  ],
  [anyOf('excited', 'triplet', 'f[oö]rster cycle'), { excited: true }],
  [
    anyOf(
      'doubtful',
      'uncert',
      'erroneous',
      'probably (?:low|high)',
      'possible error',
      'possibly the pk',
      'substance is probably',
      'anomalous',
      'drifted',
      'in parentheses',
      'purity of',
      'decompos',
      'turbid',
      'precipitated',
      'wrongly labelled',
    ),
    { doubted: true },
  ],
  [
    anyOf(
      '\\bh[o0_=+aimr-]?[\'"]{0,3} ?(?:scale|function|value)',
      '\\bho\\b',
      'acidity function',
      'special scale',
      'h2so4',
      'd2so4',
      'hclo4',
      'h3po4',
      'hno3',
      '\\bhbr\\b',
      'hcl solution',
      '(?:sulphuric|perchloric|nitric|hydrochloric|sulphonic|trifluoroacetic) acid',
      '\\b(?:koh|naoh)\\b',
    ),
    { acidityFunction: true },
  ],
];

const HEAVY_WATER = anyOf('\\bd2[o0]\\b', '\\bdc[l1]\\b', 'd2so4', 'deuterium');
const OTHER_MEDIUM = anyOf('\\dm urea', 'acetic acid solutions', 'mixed solvent');
/** The species that a value belongs to, where that is not the compound as it stands in water. */
const OTHER_FORM = anyOf(
  '(?:covalently[ -]{1,2})?hydrated (?:species|aldehyde)',
  '(?<=pk (?:values )?of )hydrate\\b',
  '(?<=\\()hydrated(?=\\))',
  'anhydrous"? {0,3}species',
  '(?<=^|\\()anhydrous(?=$|\\))',
  'open-chain form\\b',
  '\\b(?:cis|trans|d|l|dl|ll)[ -]isomer',
  '\\b(?:erythro|threo|enol) form',
  '\\[?2h\\d',
  '\\b[\\d,]{1,12}-d ?\\d?-[a-z\\d]',
  '(?:acid|amine|anal)-(?:\\d-)?d\\d?\\b',
  'aldimine',
  'pseudo-[bh]ase',
);
/** An equilibrium constant covers every species, so it is the compound's own. */
const EQUILIBRIUM = /equilibrium(?! between)/;
const CLAUSE_END = /_x000D_|[\n;]|,\s|(?<!\b(?:aq|calcd|approx|ca|ref|conc|concn|temp|dil|v))\.\s+(?=[A-Z])/;
const STEP_TAG = /\b(?:\(|for )p?k([1-9])\b|\((?:for )?p?k([1-9])\)/;

/** The solvent, pressure and ionic strength of a clause, by the grammar of free text. */
function readClause(clause: string, plain: string, found: Conditions, strengths: Set<number | null>): void {
  const carriedOver = CARRIED_OVER.test(plain);
  const heavy = HEAVY_WATER.test(plain);
  if (heavy) add(found, carriedOver ? { estimated: true } : { solvent: { name: 'D2O', nonaqueous: true } });
  else if (OTHER_MEDIUM.test(plain) && !carriedOver) add(found, { solvent: { name: clause.trim(), nonaqueous: true } });
  let strength: number | null = null;
  for (const phrase of phrasesOf(clause)) {
    if (phrase.kind !== 'condition') continue;
    const { solvent, highPressure, ionicStrength } = phrase.conditions;
    if (highPressure) found.highPressure = true;
    if (solvent?.nonaqueous && !heavy) add(found, carriedOver ? { estimated: true } : { solvent });
    if (ionicStrength !== undefined) strength = ionicStrength;
  }
  if (carriedOver && strength !== 0) strength = null;
  if (strength !== null || /\bi ?[=<>~]/.test(plain))
    strengths.add(/\d ?(?:and|or|to) [\d(]|\d to$/.test(plain) ? null : strength);
}

/** The remarks cell. Rows of one measurement share their remarks, so a doubt about one step falls on them all. */
export function readRemarks(cell: string): Remarks {
  const conditions: Conditions = {};
  const strengths = new Set<number | null>();
  const whole = fold(cell);
  for (const clause of cell
    .replace(/\((bar|atm\.?)\)/g, '$1')
    .replace(/\bP=/g, ' ')
    .split(CLAUSE_END)) {
    const plain = fold(clause).trim();
    if (ELSEWHERE.test(plain)) continue;
    for (const [pattern, meaning] of MEANINGS) if (pattern.test(plain)) add(conditions, meaning);
    const form = EQUILIBRIUM.test(whole) ? null : OTHER_FORM.exec(plain);
    if (form) add(conditions, { form: clause.trim() });
    readClause(clause, plain, conditions, strengths);
  }
  const [strength] = strengths;
  if (strengths.size === 1 && typeof strength === 'number') conditions.ionicStrength = strength;
  const tag = STEP_TAG.exec(whole);
  return { conditions, ionicStep: tag ? Number(tag[1] ?? tag[2]) : null };
}
