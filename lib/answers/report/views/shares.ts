import { HIGHEST_PH } from '../../../contracts/limits.ts';
import { type Species, speciesAt } from '../../../science/chemistry/species.ts';
import { CHARGE_UNKNOWN, signed } from '../../wording.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Step } from '../model.ts';
import { percent, typeset } from '../words.ts';
import { axesOf, ticksOf } from './axes.ts';

const POINTS_A_UNIT = 20;
/** A form that never reaches this share gets no label on the plot. */
const LABELLED_FROM = 0.1;
/** A share below this is neither drawn nor listed. */
const TRACE = 0.001;

interface Sample {
  ph: number;
  species: Species[] | null;
}

function samplesOf(steps: readonly Step[]): Sample[] {
  return Array.from({ length: HIGHEST_PH * POINTS_A_UNIT + 1 }, (_, at) => {
    const ph = at / POINTS_A_UNIT;
    return { ph, species: speciesAt(steps, ph) };
  });
}

export function hasShares(steps: readonly Step[]): boolean {
  return samplesOf(steps).some(({ species }) => species !== null);
}

/** Cations are cool and anions warm, in two shades by turns so that neighbours differ. */
function colourOf(charge: number): string {
  return charge === 0
    ? 'var(--accent)'
    : `var(--${charge > 0 ? 'cation' : 'anion'}-${charge % 2 === 0 ? 'even' : 'odd'})`;
}

/** Each charge's share against pH. */
export function sharesPlot(steps: readonly Step[], markedPh: number, width: number): Html {
  const samples = samplesOf(steps);
  const { x, y, svg } = axesOf(
    width,
    { label: 'pH', ticks: ticksOf(0, HIGHEST_PH, 2), text: String },
    { ticks: [0, 0.5, 1], text: (share) => `${share * 100}%` },
  );

  function curve(charge: number): Html {
    const shares = samples.map(
      ({ species }) => species?.find((form) => form.charge === charge && form.fraction >= TRACE)?.fraction,
    );
    const path = shares.map((share, at) =>
      share === undefined ? '' : `${shares[at - 1] === undefined ? 'M' : 'L'}${x(at / POINTS_A_UNIT)} ${y(share)}`,
    );
    const peak = Math.max(...shares.map((share) => share ?? 0));
    const plateau = samples.filter((_, at) => (shares[at] ?? 0) >= peak * 0.95);
    // The colours repeat from the third charge on.
    const dashes = Math.ceil(Math.abs(charge) / 2) % 2 === 0 && charge !== 0 ? '7 3' : 'none';
    const middle = plateau[plateau.length >> 1]?.ph ?? 0;
    return html`<g style="color:${colourOf(charge)}"><path class="curve" stroke-dasharray="${dashes}" d="${path.join('')}"/>${
      peak >= LABELLED_FROM &&
      html`<text class="strong" x="${x(middle)}" y="${y(peak) - 7}">${typeset(signed(charge))}</text>`
    }</g>`;
  }

  const charges = new Set(samples.flatMap(({ species }) => species?.map(({ charge }) => charge) ?? []));
  const unknown = gapsIn(samples).map(
    ([from, to]) => html`<rect x="${x(from)}" width="${x(to) - x(from)}" y="${y(1)}" height="${y(0) - y(1)}"/>
      <text x="${x((from + to) / 2)}" y="${y(0.6)}">${x(to) - x(from) > 80 ? 'not known' : '?'}</text>`,
  );
  return svg(
    `The share of each charge from pH 0 to ${HIGHEST_PH}`,
    html`${unknown}<path class="marker" d="M${x(markedPh)} ${y(1)}V${y(0)}"/>${[...charges].map(curve)}`,
  );
}

/** The stretches of pH of which the steps say nothing. */
function gapsIn(samples: readonly Sample[]): [from: number, to: number][] {
  const gaps: [number, number][] = [];
  for (const [at, { ph, species }] of samples.entries()) {
    if (species !== null) continue;
    gaps.push([samples[at - 1]?.species === null ? (gaps.pop()?.[0] ?? ph) : ph, ph]);
  }
  return gaps;
}

/** The plot's figures at one pH, the commonest form first. */
export function sharesText(steps: readonly Step[], ph: number): Content {
  const species = speciesAt(steps, ph);
  if (species === null) return `Charge at pH ${ph.toFixed(1)}. ${CHARGE_UNKNOWN}`;
  const forms = species
    .filter(({ fraction }) => fraction >= TRACE)
    .sort((a, b) => b.fraction - a.fraction)
    .map(({ charge, fraction }, at) => [
      at > 0 && ', ',
      html`<b style="color:${colourOf(charge)}">${percent(Math.min(fraction, 1 - TRACE), 1)}</b> with charge\u00a0${typeset(signed(charge))}`,
    ]);
  return html`At pH ${ph.toFixed(1)}: ${forms}`;
}
