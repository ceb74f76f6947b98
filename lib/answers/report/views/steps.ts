import { stepValue } from '../../../contracts/tables/consensus.ts';
import { counted } from '../../../contracts/words.ts';
import { cautionsOf, INCOMPLETE, meaningOf, pkaOf, scaleOf } from '../../wording.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Step } from '../model.ts';
import { note, remark } from '../parts.ts';
import { pkaText, typeset } from '../words.ts';

/** A compound's steps in words. A caution that all of several steps have is said once. */
export function stepsView(steps: readonly Step[]): Content {
  const [first = [], ...rest] = steps.map(cautionsOf);
  const shared = rest.length > 0 ? first.filter((caution) => rest.every((other) => other.includes(caution))) : [];
  return [
    steps.some(({ complete }) => complete === false) && remark(INCOMPLETE),
    html`<ol class="steps">${steps.map((step) => stepView(step, shared))}</ol>`,
    shared.map(cautionView),
    note(`${scaleOf(steps)}${steps[0]?.uncertainty === null ? '' : ', ± one standard error'}.`),
  ];
}

function stepView(step: Step, said: readonly string[]): Html {
  const { n, n_independent, pka_value } = step;
  const [group, charges, confidence] = meaningOf(step);
  const [value, ...error] = typeset(pkaOf(step)).split(' ');
  const facts = [
    charges && typeset(charges),
    `${counted(n, 'value')}${n_independent !== null && n_independent < n ? ` (${n_independent} independent)` : ''}`,
    pkaText(stepValue(step)) !== pkaText(pka_value) && `${pkaText(pka_value)} as measured`,
  ];
  const cautions = cautionsOf(step).filter((caution) => !said.includes(caution));
  return html`<li>
    <p class="value"><small>Step ${step.step}</small> <b>${value}</b> ${error}</p>
    <div>
      <p><span class="strong">${group}</span>
        ${confidence && html`<span class="tag ${step.confidence}">${confidence}</span>`}</p>
      <p class="quiet">${facts.filter(Boolean).join(' · ')}</p>
      ${cautions.map(cautionView)}
    </div></li>`;
}

function cautionView(caution: string): Html {
  return html`<p class="caution">${caution}</p>`;
}
