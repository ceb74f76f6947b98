import { HIGHEST_TEMPERATURE } from '../../../contracts/limits.ts';
import { workingStep } from '../../../science/chemistry/working.ts';
import { workingText } from '../../wording.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Measurement, Step } from '../model.ts';
import { note } from '../parts.ts';
import { typeset } from '../words.ts';
import { axesOf, ticksOf } from './axes.ts';

/** A cold room, a bench and a body. */
const USUAL_TEMPERATURES = [4, 20, 37];
const TICK_STEPS = [0.05, 0.1, 0.2, 0.5, 1, 2, 5];
const MOST_TICKS = 5;

/** A place for each step that was measured over temperature. The script draws into `[data-series]`. */
export function seriesView(steps: readonly Step[]): Content {
  const panels = steps
    .filter(({ series_from_celsius }) => typeof series_from_celsius === 'number')
    .map((step) => {
      const values = USUAL_TEMPERATURES.map(
        (temperature) =>
          html`<span><b>${typeset(workingText(step, { temperature })[0])}</b> at ${temperature}\u00a0°C</span>`,
      );
      return html`<div>${steps.length > 1 && html`<h4>Step ${step.step}</h4>`}
        <div class="plot" data-series="${step.step}"></div><p class="usual">${values}</p></div>`;
    });
  return (
    panels.length > 0 && [
      html`<h3>pKa against temperature</h3>`,
      note(
        'The line is the step at zero ionic strength, and the band its standard error. Dots are as measured, some in salt solution.',
      ),
      html`<div class="series">${panels}</div>`,
    ]
  );
}

export function seriesPlot(step: Step, measurements: readonly Measurement[], width: number): Html {
  const dots = measurements.flatMap(({ fate, temperature_C: celsius, pka_value: pka }) =>
    fate.is === 'used' && fate.step === step.step && celsius !== null && celsius >= 0 && celsius <= HIGHEST_TEMPERATURE
      ? { celsius, pka }
      : [],
  );
  const curve = ticksOf(0, HIGHEST_TEMPERATURE, 2).map((celsius) => {
    const { pka, uncertainty } = workingStep(step, { temperature: celsius });
    return { celsius, pka: pka as number, error: uncertainty as number };
  });
  const edge = (side: number): typeof dots =>
    curve.map(({ celsius, pka, error }) => ({ celsius, pka: pka + side * error }));
  const values = [...dots, ...edge(-1), ...edge(1)].map(({ pka }) => pka);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const tick = TICK_STEPS.find((size) => (high - low) / size <= MOST_TICKS) ?? high - low;
  const { x, y, svg } = axesOf(
    width,
    { label: '°C', ticks: ticksOf(0, HIGHEST_TEMPERATURE, 10), text: String },
    {
      ticks: ticksOf(Math.floor(low / tick) * tick, high, tick),
      text: (pka) => typeset(pka.toFixed(tick < 0.1 ? 2 : 1)),
    },
  );
  const through = (points: typeof dots): string =>
    `M${points.map(({ celsius, pka }) => `${x(celsius)} ${y(pka)}`).join('L')}`;
  return svg(
    `The pKa of step ${step.step} from 0 to ${HIGHEST_TEMPERATURE} °C`,
    html`<g class="fit"><path class="band" d="${through([...edge(1), ...edge(-1).reverse()])}Z"/>
      <path class="curve" d="${through(curve)}"/></g>
      ${dots.map(({ celsius, pka }) => html`<circle r="3" cx="${x(celsius)}" cy="${y(pka)}"><title>${pka} at ${celsius} °C</title></circle>`)}`,
  );
}
