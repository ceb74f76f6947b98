import { type LookedUp, lookUp } from '../../lib/answers/lookup/lookup.ts';
import { INCOMPLETE, isIncomplete, labelOf, pkaOf, remarksOn } from '../../lib/answers/lookup/words.ts';
import { BadInput } from '../../lib/contracts/errors.ts';
import { listed } from '../../lib/contracts/words.ts';
import { speciesAt } from '../../lib/science/chemistry/species.ts';
import { type Medium, printCompound } from '../compound.ts';
import { explain } from '../explain.ts';
import { type Place, type PlaceOptions, placeOf, warnOfSample } from '../places/place.ts';
import { publishedAt } from '../places/published.ts';
import { commandLine, print, printWrapped, tell } from '../terminal.ts';

interface LookupOptions extends PlaceOptions, Medium {
  json?: boolean;
}

/** Davies's equation is good to about here. */
const ROUGH_IONIC_STRENGTH = 0.5;

export async function lookup(options: LookupOptions, id: string): Promise<void> {
  const { ph, ionicStrength = 0, json } = options;
  if (options.ionicStrength !== undefined && ph === undefined) throw new BadInput('--ionic-strength needs --ph.');
  const place = await placeOf(options);
  const published = publishedAt(place);
  let found = await lookUp(published, id);
  if (!found.basis && (found.suggestions.length === 0 || !(await published).names.exists)) {
    const { fromCache } = await import('../cached-answer.ts');
    const cached = await fromCache(place, await published, found).catch((error) =>
      tell(`PubChem's earlier answers could not be searched. ${explain(error).sentence}`),
    );
    found = cached ?? found;
  }

  warnOfSample(place);
  if (ionicStrength > ROUGH_IONIC_STRENGTH)
    tell(`Above ${ROUGH_IONIC_STRENGTH} mol/L, the correction for ionic strength is rough.`);
  if (json) printJson(found, options);
  else printFound(found, options);
  if (found.compounds.length === 0) tellWhyNot(found, id, place);
}

function remarksFor(found: LookedUp): string[] {
  const { asStructure, by } = found;
  const other = asStructure ? [`As a SMILES, ${by.identifier} would be ${labelOf(asStructure)}.`] : [];
  const read =
    by.kind === 'smiles' && /^[a-z]+$/i.test(by.identifier) ? [`${by.identifier} was read as a SMILES.`] : [];
  return [...read, ...remarksOn(found), ...other];
}

function printJson(found: LookedUp, { ph, ionicStrength }: Medium): void {
  const { compounds, answer, outcome, basis, others, isomers, suggestions } = found;
  const species = ph === undefined ? undefined : answer && speciesAt(answer.steps, ph, ionicStrength);
  const warnings = species && answer && isIncomplete(answer) ? [`The steps are not complete. ${INCOMPLETE}`] : [];
  for (const warning of warnings) tell(`Warning: ${warning}`);
  const values = new Map(compounds.flatMap(({ values }) => values).map((row) => [row.row_id, row]));
  print(
    JSON.stringify({
      values: [...values.values()],
      consensus: compounds.flatMap(({ steps }) => steps),
      set_aside: compounds.flatMap(({ setAside }) => setAside),
      structure: answer?.structure ?? null,
      match: basis ? outcome : 'unknown',
      candidates: (answer ? [] : [...others, ...isomers]).map(({ cid, title }) => ({ cid, name: title })),
      suggestions,
      species,
      notes: [...remarksFor(found), ...warnings],
    }),
  );
}

function printFound(found: LookedUp, medium: Medium): void {
  if (found.outcome === 'ambiguous') {
    printWrapped(
      `"${found.by.identifier}" fits ${found.others.length} compounds. Look up the one you mean by its CID:`,
    );
    for (const compound of found.others) {
      const values = compound.steps.length > 0 ? `pKa ${compound.steps.map(pkaOf).join(', ')}` : 'no consensus';
      printWrapped([labelOf(compound), compound.structure?.smiles, values].filter(Boolean).join('  '), '  - ');
    }
    return;
  }
  for (const remark of remarksFor(found)) printWrapped(remark);
  for (const [at, compound] of found.compounds.entries()) {
    if (at > 0 || remarksFor(found).length > 0) print();
    printCompound(compound, medium);
  }
}

function tellWhyNot({ basis, named, outcome, suggestions, asked, by }: LookedUp, id: string, place: Place): void {
  if (outcome === 'ambiguous') return;
  if (basis) {
    tell(`There is no pKa value for "${id}"${named?.structure?.title ? `, which is ${labelOf(named)}` : ''}.`);
    return;
  }
  if (by.kind === 'cid') {
    tell(`There is no pKa value for CID ${by.identifier}. If it is a salt, its parent may have one: try its SMILES.`);
    return;
  }
  const pubchem = asked ? ', nor to PubChem' : '';
  tell(`"${id}" is not known to these tables${pubchem}. The compound may have a pKa under another name.`);
  if (suggestions.length > 0)
    tell(
      `Did you mean ${listed(
        suggestions.map(({ name }) => `"${name}"`),
        'or',
      )}?`,
    );
  else {
    tell('Try its structure, or:');
    tell(`  ${commandLine('query', 'search', '--param', `name=${id}`, ...place.args)}`);
    if (!place.isSample() && !asked) tell(`  ${commandLine('run', '--compound', id, ...place.args)}`);
  }
}
