import { CONSENSUS_FLAGS, stepValue } from '../../../contracts/tables/consensus.ts';
import { counted } from '../../../contracts/words.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Step } from '../model.ts';
import { note, remark } from '../parts.ts';
import { chargeText, pkaText } from '../words.ts';

const MEANINGS: Record<string, string> = CONSENSUS_FLAGS;

/** A compound's steps in words. A flag that all of several steps have is said once. */
export function stepsView(steps: readonly Step[]): Content {
  const shared =
    steps.length > 1 ? (steps[0]?.flags ?? []).filter((flag) => steps.every(({ flags }) => flags?.includes(flag))) : [];
  const isCorrected = steps.every(({ pka_standard }) => pka_standard !== null);
  return [
    steps.some(({ complete }) => complete === false) &&
      remark(html`<b>A step may be missing.</b> The structure has a group that should ionise between pH 2 and 12, and no
        usable value was reported for it. The charges and their shares may be wrong.`),
    html`<ol class="steps">${steps.map((step) => stepView(step, shared))}</ol>`,
    cautions(shared),
    note(
      isCorrected ? 'At 25 °C and zero ionic strength, ± one standard error.' : 'The middle of the values as measured.',
    ),
  ];
}

function stepView(step: Step, said: readonly string[]): Html {
  const { acid_base, site, charge, uncertainty, confidence, flags, n, n_independent, pka_value } = step;
  const value = pkaText(stepValue(step));
  const group = [acid_base && { acidic: 'Acid', basic: 'Base' }[acid_base], site].filter(Boolean).join(': ');
  const basis = [
    charge !== null && `Charge ${chargeText(charge)}\u00a0→\u00a0${chargeText(charge - 1)}`,
    `${counted(n, 'value')}${n_independent !== null && n_independent < n ? ` (${n_independent} independent)` : ''}`,
    value !== pkaText(pka_value) && `${pkaText(pka_value)} as measured`,
  ];
  return html`<li>
    <p class="value"><small>Step ${step.step}</small> <b>${value}</b>${uncertainty !== null && ` ±\u00a0${pkaText(Math.max(0.01, uncertainty))}`}</p>
    <div>
      <p><span class="strong">${group || 'Group not known'}</span>
        ${confidence && html`<span class="tag ${confidence}">${confidence} confidence</span>`}</p>
      <p class="quiet">${basis.filter(Boolean).join(' · ')}</p>
      ${cautions((flags ?? []).filter((flag) => !said.includes(flag)))}
    </div></li>`;
}

function cautions(flags: readonly string[]): Content {
  return flags.map((flag) => html`<p class="caution">${MEANINGS[flag] ?? flag}</p>`);
}
