import { type Amount, type Constant, isLogarithmic, type Label } from '../values/statement.ts';

/** "The dissociation constant is 4.8" means a pK; a K is nearly always smaller than this. */
const LARGEST_SPELLED_K = 0.5;

/**
 * A label and a number as they must be meant together, or null where they cannot belong together.
 * `linked` says that an `=` or the like joins them.
 */
export function reconcile(label: Label, amount: Amount, linked: boolean): { label: Label; amount: Amount } | null {
  if (isLogarithmic(label.constant)) return { label, amount };
  const small = amount.notation === 'scientific' || (amount.value > 0 && amount.value < LARGEST_SPELLED_K);
  if (label.spelledOut && !small) return { label: { ...label, constant: `p${label.constant}` as Constant }, amount };
  if (amount.value === 10 && amount.max !== null && Number.isInteger(amount.max)) {
    const value = Number(`1e-${amount.max}`);
    return value > 0
      ? { label, amount: { ...amount, value, max: null, qualifier: amount.lead, notation: 'scientific' } }
      : null;
  }
  // A lone K is also potassium, so it needs an `=` or a number that looks like a constant.
  return amount.value > 0 && (small || linked) ? { label, amount } : null;
}
