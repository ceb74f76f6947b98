import { BLOOD_PH, HIGHEST_PH } from '../../../contracts/limits.ts';
import { kindOfSynonym, searchKey } from '../../../contracts/names/synonyms.ts';
import { listed } from '../../../contracts/words.ts';
import { isoelectricPoint } from '../../../science/chemistry/working.ts';
import { CHARGE_UNKNOWN, isomersOf, loanOf, ownSalt, whyNoSteps } from '../../wording.ts';
import { type Content, type Html, html, link } from '../html.ts';
import type { Details, Listing, Reference, Step } from '../model.ts';
import { note, nothing, remark } from '../parts.ts';
import { COMPOUND_URL, pkaText, shortName } from '../words.ts';
import { compoundLink } from './address.ts';
import { groupsView } from './groups.ts';
import { measurementsView } from './measurements.ts';
import { seriesView } from './series.ts';
import { hasShares } from './shares.ts';
import { stepsView } from './steps.ts';
import { structureSvg } from './structure.ts';

export interface Compound extends Listing, Details {
  /** Its own, or else its lender's. */
  steps: Step[];
  references: readonly Reference[];
  index: readonly Listing[];
}

const NAMES_SHOWN = 5;

/** A compound's page. The script draws what follows the slider, and the plots, whose width only it can know. */
export function compoundView(compound: Compound): Html {
  const { title, names, steps, measurements, references, index, unread } = compound;
  // Codes are for searching, and tell a reader nothing.
  const synonyms = names.filter((name) => kindOfSynonym(name) === 'name' && !/\d{4}/.test(name)).slice(0, NAMES_SHOWN);
  return html`<section class="compound">
    <h2 tabindex="-1">${title}</h2>
    ${synonyms.length > 0 && note(`Also called ${synonyms.join('; ')}`)}
    <div class="panels">
      <div><div class="drawing">${drawingView(compound)}</div><dl class="facts">${facts(compound)}</dl></div>
      <div>
        <div><h3>pKa</h3>${loan(compound)}${steps.length > 0 ? stepsView(steps) : nothing(noSteps(compound))}${isomersView(compound)}</div>
        ${steps.length > 0 && html`<div class="shares"><h3>Charge against pH</h3>${shares(steps)}</div>`}
      </div>
    </div>
    ${seriesView(compound.lender ? [] : steps)}${groupsView(compound, index)}
    ${measurementsView(measurements, references, index)}
    ${unread.length > 0 && html`<h3>Texts that gave no value</h3>`}
    ${unread.map(({ source, text }) => html`<p class="note"><q>${text}</q> ${source && `(${shortName(source)})`}</p>`)}
  </section>`;
}

function drawingView({ drawing, fault, structure, title }: Compound): Html {
  if (drawing) return html`<div class="frame">${structureSvg(drawing, `The structure of ${title}`)}</div>`;
  if (fault) return nothing(`This structure could not be drawn: ${fault}.`);
  return nothing(structure?.smiles ? 'This structure could not be drawn.' : 'These tables have no structure for it.');
}

function loan({ lender, index, structure }: Compound): Content {
  if (lender) return remark(loanOf(lender.as, 'It', compoundLink(index[lender.place] as Listing)));
  return structure?.kind === 'salt' && note(ownSalt('It'));
}

function isomersView({ isomers, steps, index }: Compound): Content {
  const withSteps = (one: Listing): Content => [
    compoundLink(one),
    one.pkas.length > 0 && `, pKa ${listed(one.pkas.map(pkaText))}`,
  ];
  const links = isomers.map((place) => withSteps(index[place] as Listing));
  return links.length > 0 && remark(isomersOf('It', steps.length > 0, links));
}

function noSteps({ cid, measurements }: Compound): string {
  return measurements.length > 0
    ? whyNoSteps(cid)
    : 'No value could be read from what was reported. The texts are below.';
}

function facts({ cid, names, structure }: Compound): Content {
  const numbers = (kind: string): string =>
    names
      .filter((name) => kindOfSynonym(name) === kind)
      .slice(0, 3)
      .map(searchKey)
      .join(', ');
  const { formula, molecular_weight, smiles, inchikey } = structure ?? {};
  const entries: [string, Content][] = [
    ['Formula', formula && formulaView(formula)],
    ['Weight', molecular_weight ? `${molecular_weight} g/mol` : null],
    ['CAS', numbers('cas')],
    ['EC', numbers('ec')],
    ['PubChem', cid === null ? 'No CID' : link(COMPOUND_URL + cid, `CID ${cid}`)],
    ['SMILES', smiles && html`<code>${smiles}</code>`],
    ['InChIKey', inchikey && html`<code>${inchikey}</code>`],
  ];
  return entries.map(([label, value]) => value && html`<dt>${label}</dt><dd>${value}</dd>`);
}

/** PubChem writes a charge last, sign first: `O4S-2`. */
function formulaView(formula: string): Content {
  const [, atoms = formula, sign, size] = /^(.*)([+-])(\d*)$/.exec(formula) ?? [];
  const parts = atoms
    .split(/(?<=[A-Za-z)\]])(\d+)/)
    .map((part, at) => (at % 2 === 1 ? html`<sub>${part}</sub>` : part));
  return [parts, sign && html`<sup>${size}${sign.replace('-', '−')}</sup>`];
}

function shares(steps: readonly Step[]): Html {
  if (!hasShares(steps)) return nothing(CHARGE_UNKNOWN);
  const isoelectric = isoelectricPoint(steps);
  return html`<div class="plot"></div>
    <input type="range" aria-label="pH" min="0" max="${HIGHEST_PH}" step="0.1" value="${BLOOD_PH}">
    <output></output>${isoelectric !== null && note(`Isoelectric point: pH ${pkaText(isoelectric)}.`)}`;
}
