import type { Compound } from '../lib/answers/lookup/compound.ts';
import { labelOf } from '../lib/answers/lookup/words.ts';
import type { Conditions } from '../lib/answers/types.ts';
import {
  CHARGE_UNKNOWN,
  cautionsOf,
  conditionsOf,
  describe,
  INCOMPLETE,
  outlierOf,
  pkaOf,
  relationOf,
  scaleOf,
  signed,
  whyNoSteps,
  whyUnused,
} from '../lib/answers/wording.ts';
import type { PkaRow } from '../lib/contracts/tables/pka.ts';
import { counted } from '../lib/contracts/words.ts';
import { speciesAt } from '../lib/science/chemistry/species.ts';
import { print, printWrapped } from './terminal.ts';

/** Where a measurement's text begins, after its value. */
const VALUE_WIDTH = 10;
const BAR_CELLS = 30;

/**
 * A compound's page: what it is, its steps, its charges at a pH, and then every reported value. With `asParent` it is
 * a salt that stands in for its parent, and its own formula would mislead.
 */
export function printCompound(compound: Compound, { ph, ionicStrength = 0 }: Conditions = {}, asParent = false): void {
  const { formula, molecular_weight: weight, smiles, parent_smiles } = compound.structure ?? {};
  printWrapped(`${asParent ? 'The same parent as ' : ''}${labelOf(compound)}`);
  const facts = asParent ? [parent_smiles] : [formula, weight && `${weight} g/mol`, smiles];
  if (smiles) printWrapped(facts.filter(Boolean).join('   '));
  printSteps(compound);
  if (ph !== undefined) printCharges(compound, ph, ionicStrength);
  printValues(compound);
}

function printSteps({ cid, steps }: Compound): void {
  print();
  printWrapped(steps.length > 0 ? scaleOf(steps) : whyNoSteps(cid));
  for (const step of steps) {
    printWrapped(describe(step), `  ${step.step}  ${pkaOf(step).padStart(12)}  `);
    for (const caution of cautionsOf(step)) printWrapped(caution, ' '.repeat(19));
  }
  if (steps.some(({ complete }) => complete === false)) printWrapped(INCOMPLETE, '  ');
}

function printCharges(compound: Compound, ph: number, ionicStrength: number): void {
  print(`\nCharge at pH ${ph}${ionicStrength > 0 ? ` and ionic strength ${ionicStrength} mol/L` : ''}`);
  const species = speciesAt(compound.steps, ph, ionicStrength);
  if (!species) {
    printWrapped(CHARGE_UNKNOWN, '  ');
    return;
  }
  for (const { charge, fraction } of species) {
    const share = fraction < 0.0005 ? '<0.1' : fraction > 0.9995 ? '>99.9' : (100 * fraction).toFixed(1);
    print(
      `  ${signed(charge).padStart(2)}  ${share.padStart(5)}%  ${'█'.repeat(Math.round(fraction * BAR_CELLS))}`.trimEnd(),
    );
  }
  if (compound.steps.some(({ complete }) => !complete)) printWrapped(`Warning: ${INCOMPLETE}`, '  ');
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
      printValue(row, compound, outlier_row_ids.includes(row.row_id) ? `Left out. ${outlierOf(step)}` : null);
  }
  if (left.size > 0)
    print(`\n${compound.steps.length > 0 ? 'In no step' : 'Reported'}: ${counted(left.size, 'value')}`);
  for (const row of left.values())
    printValue(row, compound, compound.setAside.find(({ row_id }) => row_id === row.row_id)?.detail ?? whyUnused(row));
}

function printValue(row: PkaRow, { cid }: Compound, remark: string | null): void {
  const { site, method, source, citation } = row;
  const conditions = [
    conditionsOf(row),
    site,
    row.cid !== null &&
      row.cid !== cid &&
      !row.cids.includes(cid ?? 0) &&
      `reported for ${row.name ?? `CID ${row.cid}`}`,
  ];
  const indent = ' '.repeat(VALUE_WIDTH);
  printWrapped(
    conditions.filter(Boolean).join(', '),
    `  ${relationOf(row)}${row.pka_value}`.padEnd(VALUE_WIDTH - 1).concat(' '),
  );
  if (remark) printWrapped(`${remark} It reads "${row.text}".`, indent);
  if (method) printWrapped(`Method: ${method}`, indent);
  printWrapped(citation ? `${source}: ${citation}` : source, indent);
}
