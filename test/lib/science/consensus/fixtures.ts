// Plain rows and groups, which need neither the parser nor RDKit. The tests in from-text/ use both.
import { byValue } from '../../../../lib/science/consensus/order.ts';

let made = 0;

/** A titration at 25 °C from a paper of its own. A value given as a string keeps its final zeros in the text. */
export function row(value, more = {}) {
  const id = `row ${String(++made).padStart(7, '0')}`;
  return {
    cid: 1,
    name: 'Examplol',
    source: 'Table',
    source_id: '1',
    row_id: id,
    datum_id: id,
    citation: `Paper of ${id}`,
    text: `pKa = ${value}`,
    pka_label: 'pKa',
    constant: 'pKa',
    pka_value: Number(value),
    reported_value: Number(value),
    uncertainty: null,
    temperature_C: 25,
    ionic_strength: null,
    method: 'Titration',
    step: null,
    site: null,
    acid_base: null,
    flags: [],
    clean: true,
    ...more,
  };
}

/** A handbook's value, which says nothing of how it was measured. */
export const bare = (value, more = {}) =>
  row(value, { source: 'Handbook', citation: null, method: null, temperature_C: null, ...more });

/** Makes rows the values of one text. */
export const oneText = (...rows) => rows.map((one) => ({ ...one, datum_id: rows[0].datum_id }));

/** One paper's values of one step, each as `[temperature, value]`. */
export const series = (...points) =>
  points.map(([temperature_C, value]) => row(value, { temperature_C, step: 1, citation: 'The series' }));

export const measurement = (...rows) => ({ lead: rows[0], rows });

export const acid = (typical, more = {}) => ({
  site: 'carboxylic acid',
  acid_base: 'acidic',
  charge: 0,
  typical,
  width: 1,
  ...more,
});

export const base = (typical, more = {}) =>
  acid(typical, { site: 'primary amine', acid_base: 'basic', charge: 1, ...more });

export const inOrder = (rows) => rows.toSorted(byValue);
export const valuesOf = (rows) => rows.map(({ pka_value }) => pka_value);
