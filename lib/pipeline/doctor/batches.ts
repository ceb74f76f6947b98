import { BATCH_SIZES } from '../../contracts/limits.ts';
import { counted, figure, listed } from '../../contracts/words.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import { analyseAll } from '../../science/chemistry/pool/analyse-all.ts';
import { contradictionIn } from '../compounds/flaws.ts';
import { type Properties, readCidsByKey, readProperties, readSynonyms } from '../pubchem/batch-shapes.ts';
import type { Asker } from './asker.ts';
import { confirmed, contradicted, type Finding, lacking, skipped } from './check.ts';
import { type Probe, type Seen, spread, unanswered } from './probe.ts';

/** After a time-out, a batch this small shows whether the size was to blame, and gives later checks their subjects. */
const SMALL_BATCH = 20;
const HALVED = 'A run halves such batches until they work, so it takes longer and the tables lose nothing.';

const KINDS = {
  properties: {
    noun: 'structures',
    loss: 'compounds with no stored structure would have no charges or groups',
  },
  synonyms: {
    noun: 'synonyms',
    loss: 'compounds with no stored synonyms could not be found by CAS or EC number',
  },
};

/** Asks for a batch as large as a run's. `take` reads an answer, and judges it. */
async function checkBatch(
  kind: keyof typeof KINDS,
  asker: Asker,
  cids: number[],
  take: (body: string, asked: number[]) => Finding,
): Promise<Finding> {
  if (cids.length === 0) return lacking('compounds to ask about', 'first-page');
  const { noun, loss } = KINDS[kind];
  const meaning = `A run would be incomplete, and ${loss}.`;
  const ids = spread(cids, BATCH_SIZES[kind]);
  const what = `the ${noun} of ${counted(ids.length, 'compound')} at once`;
  const reply = await asker.ask({ kind, ids });
  if (reply.got === 'answer')
    return reply.found ? take(reply.body, ids) : contradicted(`PubChem found nothing for ${what}.`, meaning);
  if (reply.got === 'nothing' || !reply.tooLarge) return unanswered(reply, what, meaning);

  const few = spread(ids, SMALL_BATCH);
  const small = await asker.ask({ kind, ids: few });
  if (small.got !== 'answer' || !small.found)
    return unanswered(reply, what, `A run halves such batches. If no size works, ${loss}.`);
  const finding = take(small.body, few);
  return finding.outcome === 'confirmed' ? unanswered(reply, what, `It did give ${few.length}. ${HALVED}`) : finding;
}

const PROPERTY_NAMES: Record<keyof Properties, string> = {
  title: 'name',
  smiles: 'SMILES',
  inchikey: 'InChIKey',
  formula: 'formula',
  molecular_weight: 'molecular weight',
};

/** A few CIDs of the heading have been withdrawn, or lack something. */
const isMost = (count: number, all: number): boolean => count >= 0.9 * all;

function judgeProperties(properties: Map<number, Properties>, asked: number): Finding {
  const scarce = (Object.keys(PROPERTY_NAMES) as (keyof Properties)[])
    .filter((name) => !isMost([...properties.values()].filter((found) => found[name] !== null).length, asked))
    .map((name) => PROPERTY_NAMES[name]);
  if (scarce.length === 0)
    return confirmed(`One request gave the structures of ${figure(properties.size)} of ${counted(asked, 'compound')}.`);
  return contradicted(
    `Over a tenth of ${counted(asked, 'compound')} came with no ${listed(scarce, 'or')}.`,
    'Those cells of the table structures would be empty, and a compound with no SMILES has no charges or groups.',
  );
}

/** RDKit and PubChem may read a rare structure's stereochemistry differently. Chosen by hand. */
const ODD_SHARE = 1 / 50;

const allCids = ({ cids, pointers }: Seen): number[] => [
  ...new Set([...cids, ...pointers.flatMap(({ cid }) => cid ?? [])]),
];

export const propertiesBatch: Probe = {
  name: 'properties-batch',
  share: 1,
  run: (asker, seen) =>
    checkBatch('properties', asker, allCids(seen), (body, asked) => {
      seen.properties = readProperties(body, asked);
      return judgeProperties(seen.properties, asked.length);
    }),
};

export const structuresAgree: Probe = {
  name: 'structures-agree',
  share: 0,
  async run(_, { properties }) {
    const records = [...(properties ?? [])].filter(([, { smiles }]) => smiles);
    if (records.length === 0) return lacking('structures to compare', propertiesBatch.name);
    const molecules = await analyseAll(records.map(([, { smiles }]) => String(smiles)));
    const odd = records.flatMap(([cid, record], at) => {
      const contradiction = contradictionIn(record, molecules[at] as Molecule);
      return contradiction ? [`for CID ${cid}, the SMILES ${contradiction}`] : [];
    });
    const agree = `${figure(records.length - odd.length)} of ${counted(records.length, 'structure')} fit the formula and InChIKey beside them`;
    const seen = odd.length > 0 ? `${agree}; ${odd[0]}.` : `${agree}.`;
    return odd.length <= records.length * ODD_SHARE
      ? confirmed(seen)
      : contradicted(
          seen,
          'The others would have no structure, charges or groups, and if they are over a fifth, a run would be incomplete.',
        );
  },
};

export const synonymsBatch: Probe = {
  name: 'synonyms-batch',
  share: 1,
  run: (asker, seen) =>
    checkBatch(
      'synonyms',
      asker,
      seen.cids.length < BATCH_SIZES.synonyms ? allCids(seen) : seen.cids,
      (body, asked) => {
        seen.synonyms = readSynonyms(body, asked);
        const gave = `One request gave the synonyms of ${figure(seen.synonyms.size)} of ${counted(asked.length, 'compound')}.`;
        return isMost(seen.synonyms.size, asked.length)
          ? confirmed(gave)
          : contradicted(gave, 'The others could not be found by a synonym, CAS or EC number.');
      },
    ),
};

/** Well formed, and no compound's. A user's list has such keys too, and they must not spoil a batch. */
const unknownKey = (n: number): string =>
  `${String(n)
    .padStart(14, '0')
    .replace(/\d/g, (digit) => 'ABCDEFGHIJ'.charAt(Number(digit)))}-UHFFFAOYSA-N`;

export const inchikeysBatch: Probe = {
  name: 'inchikeys-batch',
  share: 1,
  async run(asker, { properties }) {
    const keyed = [...(properties ?? [])].flatMap(([cid, { inchikey }]) => (inchikey ? [{ cid, inchikey }] : []));
    if (keyed.length === 0) return lacking('InChIKeys to ask about', propertiesBatch.name);
    const known = spread(keyed, BATCH_SIZES.inchikeys - 1);
    const ids = Array.from({ length: BATCH_SIZES.inchikeys }, (_, at) => known[at]?.inchikey ?? unknownKey(at));
    const reply = await asker.ask({ kind: 'inchikeys', ids });
    if (reply.got === 'nothing') return skipped(reply.why);
    if (reply.got === 'failure') {
      const meaning = 'A list of structures takes longer, in smaller batches or one by one, and loses nothing.';
      return unanswered(reply, `the compounds of ${ids.length} InChIKeys at once`, meaning);
    }
    const found = reply.found ? readCidsByKey(reply.body, ids) : null;
    const right = known.filter(({ cid, inchikey }) => found?.get(inchikey)?.includes(cid)).length;
    const gave = `In one batch of ${ids.length}, ${right} of ${counted(known.length, 'known InChIKey')} led back to the same compound.`;
    return isMost(right, known.length)
      ? confirmed(gave)
      : contradicted(gave, 'Structures in a list would wrongly be not_found, or match another compound.');
  },
};
