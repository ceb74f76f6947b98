import { LONGEST_TEXT, phrasesOf } from '../text/parse.ts';
import { reconcile } from '../text/reconcile.ts';
import { add } from '../text/share.ts';
import { judge } from '../values/judge.ts';
import type { Amount, Conditions, ParsedValue } from '../values/statement.ts';
import { readMethod, readPressure, readSolvent, readTemperature } from './conditions.ts';
import { readRemarks } from './remarks.ts';
import { readType } from './type.ts';

/** A row of IUPAC's table, as written. */
export interface Cells {
  type: string;
  value: string;
  temperature: string;
  pressure: string;
  solvent: string;
  remarks: string;
  method: string;
}

type CellReason = 'too_long' | 'empty' | 'no_label' | 'unknown_type' | 'no_number' | 'unreadable_number';

/** Within these a pKa is measured by pH, and a remark on acidity functions is about the compound's other steps. */
const [LOWEST_PH, HIGHEST_PH] = [0, 14];

/** A value cell holds one number, and at most some conditions after it. */
function readValue(cell: string): { amount: Amount; conditions: Conditions } | null {
  const [first, ...rest] = phrasesOf(cell).filter(
    ({ kind }) => kind !== 'open' && kind !== 'close' && kind !== 'filler',
  );
  if (first?.kind !== 'amount') return null;
  const conditions: Conditions = cell.includes('?') ? { doubted: true } : {};
  for (const phrase of rest) {
    if (phrase.kind !== 'condition') return null;
    add(conditions, phrase.conditions);
  }
  return { amount: first.amount, conditions };
}

function remembering<Result>(read: (cell: string) => Result): (cell: string) => Result {
  const results = new Map<string, Result>();
  return (cell) => {
    if (!results.has(cell)) results.set(cell, read(cell));
    return results.get(cell) as Result;
  };
}

/** Reads rows of the table. Cells repeat a great deal, so it reads each distinct one once. */
export class CellReader {
  readonly #type = remembering(readType);
  readonly #value = remembering(readValue);
  readonly #temperature = remembering(readTemperature);
  readonly #pressure = remembering(readPressure);
  readonly #solvent = remembering(readSolvent);
  readonly #method = remembering(readMethod);
  readonly #remarks = remembering(readRemarks);

  read(cells: Cells): ParsedValue | CellReason {
    if (Object.values(cells).some((cell) => cell.length > LONGEST_TEXT)) return 'too_long';
    if (cells.value.trim() === '') return 'empty';
    const type = this.#type(cells.type);
    if (!type) return cells.type.trim() === '' ? 'no_label' : 'unknown_type';
    const value = this.#value(cells.value);
    const fitted = value && reconcile(type.label, value.amount, true);
    if (!fitted) return /\d/.test(cells.value) ? 'unreadable_number' : 'no_number';

    const remarks = this.#remarks(cells.remarks);
    const conditions: Conditions = { ...type.conditions };
    add(conditions, value.conditions);
    add(conditions, this.#temperature(cells.temperature));
    add(conditions, this.#pressure(cells.pressure));
    add(conditions, this.#solvent(cells.solvent));
    add(conditions, this.#method(cells.method));
    add(conditions, remarks.conditions);
    // `pK(H2O)` stands beside a `pK(D2O)`, and the two share their remarks.
    if (type.conditions.solvent && remarks.conditions.solvent?.name === 'D2O')
      conditions.solvent = type.conditions.solvent;
    if (remarks.ionicStep !== null && remarks.ionicStep !== type.label.step) delete conditions.ionicStrength;
    if (fitted.amount.value >= LOWEST_PH && fitted.amount.value <= HIGHEST_PH) delete conditions.acidityFunction;
    return judge([{ ...fitted, conditions, alternative: false }])[0] as ParsedValue;
  }
}
