import { atomsOf, type WrittenAtom } from '../../../science/chemistry/smiles.ts';
import { mainFormAt } from '../../../science/chemistry/working.ts';
import { groupBy } from '../../../science/group.ts';
import { signed } from '../../wording.ts';
import { type Content, html } from '../html.ts';
import type { Drawing, PageGroups, Step } from '../model.ts';
import { pkaText, typeset } from '../words.ts';
import type { Mark } from './marks.ts';
import { structureSvg } from './structure.ts';

/** A parent's drawing, with what is needed to move its protons. */
export interface Forms extends Pick<PageGroups, 'groups'> {
  title: string;
  drawing: Drawing;
  /** The form that was laid out. */
  drawn: string;
  steps: readonly Step[];
}

/** The main form at a pH, with each step's pKa beside its atom. */
export function formView(forms: Forms, ph: number): Content {
  const { title, drawing, drawn, steps } = forms;
  const main = mainFormAt(steps, ph);
  const shown = main?.smiles ?? drawn;
  const caption = main?.smiles
    ? `Main form at pH ${ph.toFixed(1)}: ${main.zwitterion ? 'a zwitterion' : `charge ${signed(main.charge)}`}.`
    : `The main form at pH ${ph.toFixed(1)} is not known, and may not be this one.`;
  const marks = marksOf(forms);
  return html`<div class="frame ${!main?.smiles && 'unknown'}">
      ${structureSvg(redrawn(drawing, drawn, shown), `The structure of ${title}`, marks)}</div>
    <p>${typeset(caption)} ${main?.smiles && html`<code>${main.smiles}</code>`}</p>
    ${marks.some(({ isInDoubt }) => isInDoubt) && html`<small>A dashed label marks a site in doubt, and “?” a group that nobody measured.</small>`}`;
}

function marksOf({ steps, groups }: Forms): Mark[] {
  const placed = groups.filter(({ atom }) => atom !== null);
  return Array.from(
    groupBy(placed, ({ atom }) => atom as number),
    ([atom, own]) => {
      const measured = own.map(({ step }) => steps.find((one) => one.step === step));
      const isInDoubt = (step?: Step): boolean =>
        !step || (step.flags ?? []).some((flag) => flag.startsWith('uncertain_'));
      const texts = measured.map((step) => (step ? pkaText(step.pka_standard as number) : '?'));
      return { atom, text: texts.join(', '), isInDoubt: measured.some(isInDoubt) };
    },
  );
}

/** Forms differ only in their protons, so all of them share one layout. */
export function redrawn({ atoms, bonds }: Drawing, from: string, to: string): Drawing {
  const [before, after] = [atomsOf(from), atomsOf(to)];
  return {
    bonds,
    atoms: atoms.map(([x, y, label], at): Drawing['atoms'][0] => {
      const protons = (after[at]?.charge ?? 0) - (before[at]?.charge ?? 0);
      if (protons === 0) return label ? [x, y, label] : [x, y];
      const { hydrogens, charge } = after[at] as WrittenAtom;
      const [symbol, drawnHydrogens, , isotope, unpaired] = label ?? ['C', hydrogens - protons, 0, 0, 0];
      return symbol === 'C' && charge === 0
        ? [x, y]
        : [x, y, [symbol, drawnHydrogens + protons, charge, isotope, unpaired]];
    }),
  };
}
