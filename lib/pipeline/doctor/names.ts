import { BATCH_SIZES } from '../../contracts/limits.ts';
import { kindOfSynonym, searchKey } from '../../contracts/names/synonyms.ts';
import { listed } from '../../contracts/words.ts';
import { readSynonyms } from '../pubchem/batch-shapes.ts';
import { questionFor } from '../pubchem/requests.ts';
import { readCids } from '../pubchem/shapes.ts';
import type { Asker } from './asker.ts';
import { synonymsBatch } from './batches.ts';
import { confirmed, contradicted, type Finding, lacking, skipped } from './check.ts';
import { type Probe, type Seen, spread, unanswered } from './probe.ts';

interface Subject {
  cid: number;
  /** As a list's look-up would send it. */
  text: string;
}

type Choose = (synonyms: { cid: number; name: string }[]) => Subject | undefined;

/** A subject from the synonyms in hand, or else from one more batch of the size that worked. */
async function subjectOf(choose: Choose, asker: Asker, { cids, synonyms }: Seen): Promise<Subject | undefined> {
  if (!synonyms) return undefined;
  const chosen = (): Subject | undefined =>
    choose([...synonyms].flatMap(([cid, names]) => names.map((name) => ({ cid, name }))));
  const others = cids.filter((cid) => !synonyms.has(cid));
  const ids = spread(others, Math.min(synonyms.size, BATCH_SIZES.synonyms));
  if (chosen() || ids.length === 0) return chosen();
  const reply = await asker.ask({ kind: 'synonyms', ids });
  if (reply.got === 'answer' && reply.found)
    for (const [cid, names] of readSynonyms(reply.body, ids)) synonyms.set(cid, names);
  return chosen();
}

/** Looks one synonym up by name. Among the compounds in hand, it must give just those that list it. */
function lookUp(name: string, what: string, meaning: string, choose: Choose): Probe {
  async function run(asker: Asker, seen: Seen): Promise<Finding> {
    const { synonyms } = seen;
    if (!synonyms) return lacking('synonyms to look up', synonymsBatch.name);
    const subject = await subjectOf(choose, asker, seen);
    if (!subject) return skipped(`None of the ${synonyms.size} compounds whose synonyms came has ${what}.`);
    const { cid, text } = subject;
    const reply = await asker.ask({ kind: 'name', text });
    if (reply.got !== 'answer')
      return unanswered(reply, `an answer for "${text}"`, 'Such rows of a list would have the status failed.');

    const found = reply.found ? readCids(reply.body) : [];
    const gave = `Looking up "${text}" gave ${found.length > 0 ? `CID ${listed(found.map(String), 'and', 5)}` : 'nothing'}`;
    if (!found.includes(cid)) return contradicted(`${gave}, though CID ${cid} has it among its synonyms.`, meaning);
    const lists = (other: number): boolean | undefined =>
      synonyms.get(other)?.some((synonym) => searchKey(synonym) === searchKey(text));
    const stranger = found.find((other) => lists(other) === false);
    return stranger === undefined
      ? confirmed(`${gave}, as the synonyms say.`)
      : contradicted(`${gave}, though CID ${stranger} has no such synonym.`, DISAGREE);
  }
  return { name, share: 1, run };
}

const DISAGREE = 'A list that is run against PubChem could match other compounds than lookup and annotate do.';

/** A number that stands for the majority: one that is listed in the form that a run sends, or one that is not. */
function ecNumber(firstDigit: RegExp): Choose {
  return (synonyms) => {
    const numbers = synonyms.filter(({ name }) => kindOfSynonym(name) === 'ec' && firstDigit.test(searchKey(name)));
    const subjects = [...Map.groupBy(numbers, ({ cid, name }) => `${cid} ${searchKey(name)}`).values()].map((forms) => {
      const { cid, name } = forms[0] as (typeof numbers)[number];
      const { text } = questionFor('ec', searchKey(name)) as { text: string };
      return { cid, text, isListed: forms.some((form) => form.name.toUpperCase() === text) };
    });
    const mostAre = subjects.filter(({ isListed }) => isListed).length * 2 >= subjects.length;
    return subjects.find(({ isListed }) => isListed === mostAre);
  };
}

function firstThat(fits: (name: string) => boolean): Choose {
  return (synonyms) => {
    const found = synonyms.find(({ name }) => fits(name));
    return found && { cid: found.cid, text: found.name };
  };
}

const EC_NOT_FOUND = 'PubChem does not know it in that form, so such EC numbers in a list would be not_found.';

export const NAME_PROBES: readonly Probe[] = [
  lookUp(
    'synonym-and-name',
    'a CAS number',
    DISAGREE,
    firstThat((name) => kindOfSynonym(name) === 'cas' && name === searchKey(name)),
  ),
  lookUp('einecs-form', 'an EC number that starts with 2 or 3', EC_NOT_FOUND, ecNumber(/^[23]/)),
  lookUp('ec-form', 'an EC number that starts with 4 to 9', EC_NOT_FOUND, ecNumber(/^[4-9]/)),
  lookUp(
    'greek-letters',
    'a name with a Greek letter spelled out',
    'Names with a Greek letter in a list would be not_found.',
    firstThat((name) => /^(alpha|beta|gamma)-[\w -]+$/i.test(name)),
  ),
];
