import type { Compound } from '../lib/answers/lookup/compound.ts';
import {
  cautionsOf,
  INCOMPLETE,
  isIncomplete,
  labelOf,
  meaningOf,
  pkaOf,
  signed,
} from '../lib/answers/lookup/words.ts';
import type { PkaRow } from '../lib/contracts/tables/pka.ts';
import { counted } from '../lib/contracts/words.ts';
import { speciesAt } from '../lib/science/chemistry/species.ts';
import { FLAGS, type Flag } from '../lib/science/parser/values/flags.ts';
import { print, printWrapped } from './terminal.ts';

export interface Medium {
  ph?: number | undefined;
  ionicStrength?: number | undefined;
}

/** Where a measurement's text begins, after its value. */
const VALUE_WIDTH = 10;
const BAR_CELLS = 30;

/** A compound's page: what it is, its steps, its charges at a pH, and then every reported value. */
export function printCompound(compound: Compound, medium: Medium = {}): void {
  const { formula, molecular_weight: weight, smiles } = compound.structure ?? {};
  printWrapped(labelOf(compound));
  if (smiles) printWrapped([formula, weight && `${weight} g/mol`, smiles].filter(Boolean).join('   '));
  printSteps(compound);
  if (medium.ph !== undefined) printCharges(compound, medium.ph, medium.ionicStrength ?? 0);
  printValues(compound);
}

function printSteps({ cid, steps }: Compound): void {
  print();
  if (steps.length === 0) {
    const why =
      cid === null ? 'the entry has no CID' : 'none of the values below is a plain measurement in water that fits';
    printWrapped(`No consensus: ${why}.`);
    return;
  }
  print(typeof steps[0]?.pka_standard === 'number' ? 'pKa at 25 °C and zero ionic strength' : 'pKa as measured');
  for (const step of steps) {
    printWrapped(meaningOf(step), `  ${step.step}  ${pkaOf(step).padStart(12)}  `);
    for (const caution of cautionsOf(step)) printWrapped(caution, ' '.repeat(19));
  }
  if (steps.some(({ complete }) => complete === false))
    printWrapped('Other groups may ionise too, but no value is reported for them.', '  ');
}

function printCharges(compound: Compound, ph: number, ionicStrength: number): void {
  print(`\nCharge at pH ${ph}${ionicStrength > 0 ? ` and ionic strength ${ionicStrength} mol/L` : ''}`);
  const species = speciesAt(compound.steps, ph, ionicStrength);
  if (!species) {
    printWrapped('Not known: it needs a step, or the charge of a step, that we do not have.', '  ');
    return;
  }
  for (const { charge, fraction } of species) {
    const share = fraction < 0.0005 ? '<0.1' : fraction > 0.9995 ? '>99.9' : (100 * fraction).toFixed(1);
    print(
      `  ${signed(charge).padStart(2)}  ${share.padStart(5)}%  ${'█'.repeat(Math.round(fraction * BAR_CELLS))}`.trimEnd(),
    );
  }
  if (isIncomplete(compound)) printWrapped(`Warning: the steps are not complete. ${INCOMPLETE}`, '  ');
}

function printValues(compound: Compound): void {
  const left = new Map(compound.values.map((row) => [row.row_id, row]));
  const take = (ids: string[]): PkaRow[] => {
    const rows = compound.values.filter(({ row_id }) => ids.includes(row_id));
    for (const { row_id } of rows) left.delete(row_id);
    return rows;
  };
  for (const { step, row_ids, outlier_row_ids } of compound.steps) {
    const rows = take([...row_ids, ...outlier_row_ids]);
    print(`\nStep ${step}: ${counted(rows.length, 'reported value')}`);
    for (const row of rows)
      printValue(row, compound, outlier_row_ids.includes(row.row_id) ? 'Left out as an outlier.' : null);
  }
  if (left.size > 0)
    print(`\n${compound.steps.length > 0 ? 'In no step' : 'Reported'}: ${counted(left.size, 'value')}`);
  for (const row of left.values())
    printValue(row, compound, compound.setAside.find(({ row_id }) => row_id === row.row_id)?.detail ?? doubtsOf(row));
}

function printValue(row: PkaRow, { cid }: Compound, remark: string | null): void {
  const { temperature_C: temperature, ionic_strength: strength, solvent, site, method, source, citation } = row;
  const conditions = [
    temperature === null ? 'temperature not stated' : `${temperature} °C`,
    strength !== null && `I = ${strength}`,
    solvent && `in ${solvent}`,
    site,
    method && method.length < 30 && `method ${method}`,
    row.cid !== null &&
      row.cid !== cid &&
      !row.cids.includes(cid ?? 0) &&
      `reported for ${row.name ?? `CID ${row.cid}`}`,
  ];
  const indent = ' '.repeat(VALUE_WIDTH);
  printWrapped(conditions.filter(Boolean).join(', '), `  ${reportedValue(row)}`.padEnd(VALUE_WIDTH - 1).concat(' '));
  if (remark) printWrapped(`${remark} It reads "${row.text}".`, indent);
  printWrapped(citation ? `${source}: ${citation}` : source, indent);
}

/** A bound on a pKb or a Ka is the opposite bound on the pKa. */
function reportedValue({ qualifier, constant, pka_value }: PkaRow): string {
  const turned = ['pKb', 'Ka', 'K'].includes(constant);
  const sign = { '=': '', '~': '~', range: '~', '<': turned ? '>' : '<', '>': turned ? '<' : '>' }[qualifier];
  return `${sign}${pka_value}`;
}

function doubtsOf({ clean, qualifier, nonaqueous, estimated, flags }: PkaRow): string | null {
  const doubts = [
    qualifier !== '=' && 'not an exact number',
    nonaqueous && 'not in plain water',
    estimated && 'estimated',
    ...flags.filter((flag) => FLAGS[flag as Flag]).map((flag) => flag.replaceAll('_', ' ')),
  ];
  return clean ? null : `Not used: ${doubts.filter(Boolean).join(', ')}.`;
}
