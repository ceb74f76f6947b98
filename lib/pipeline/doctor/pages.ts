import { counted, figure } from '../../contracts/words.ts';
import { fromPage } from '../../science/parser/rows/page.ts';
import { readPage } from '../pubchem/shapes.ts';
import { confirmed, contradicted, type Finding, lacking, skipped } from './check.ts';
import { NO_HARVEST, type Probe, type Seen, unanswered } from './probe.ts';

/** The reasons for a reject that blame an entry's shape, and not its wording. */
export const MISSHAPEN = /^(malformed_|unknown_table|no_data)/;

const NOTHING_PUBLISHED = 'A run would publish nothing, and the tables would stay as they are.';

/** Takes a page's subjects, unless its entries are not of the shape that the parser knows. */
function takeEntries(page: number, entries: unknown[], seen: Seen): Finding | null {
  const { rows, rejects, pointers } = fromPage(entries);
  seen.cids = [...new Set([...seen.cids, ...rows.flatMap(({ cid }) => cid ?? [])])];
  seen.pointers.push(...pointers);
  const misshapen = rejects.filter(({ reason }) => MISSHAPEN.test(reason));
  if (misshapen.length > entries.length / 20) {
    return contradicted(
      `Page ${page} has ${counted(misshapen.length, 'item')} of an unknown shape (${misshapen[0]?.reason}).`,
      'Their values would be missing from the table pka, and listed in rejects.',
    );
  }
  const linked = [...rows, ...pointers].filter(({ cid }) => cid !== null);
  if (linked.length * 2 > rows.length + pointers.length) return null;
  return contradicted(
    `Most entries of page ${page} give no pKa value that is linked to a compound.`,
    'They would be missing from every look-up, or a run would refuse to publish.',
  );
}

export const firstPage: Probe = {
  name: 'first-page',
  share: 1,
  async run(asker, seen) {
    const reply = await asker.ask({ kind: 'page', ...NO_HARVEST, page: 1 });
    if (reply.got !== 'answer') return unanswered(reply, 'the first page of pKa entries', NOTHING_PUBLISHED);
    const { Annotation, TotalPages = 1 } = readPage(reply.body);
    seen.firstPage = { totalPages: TotalPages, entries: Annotation.length };
    return (
      takeEntries(1, Annotation, seen) ??
      confirmed(`Page 1 of ${TotalPages} has ${counted(Annotation.length, 'entry', 'entries')}, in the known shape.`)
    );
  },
};

export const laterPage: Probe = {
  name: 'later-page',
  share: 1,
  async run(asker, seen) {
    if (!seen.firstPage) return lacking('the number of pages', firstPage.name);
    const { totalPages, entries } = seen.firstPage;
    if (totalPages === 1) return skipped('There is only one page.');
    // Most entries point to IUPAC's table, so the middle page has some however they are sorted.
    const page = Math.ceil((totalPages + 1) / 2);
    const reply = await asker.ask({ kind: 'page', ...NO_HARVEST, page });
    if (reply.got !== 'answer') return unanswered(reply, `page ${page}`, NOTHING_PUBLISHED);
    const { Annotation, TotalPages } = readPage(reply.body);
    const fault = takeEntries(page, Annotation, seen);
    const size = `Page ${page} has ${counted(Annotation.length, 'entry', 'entries')}`;
    if (TotalPages !== totalPages) {
      const counts = `Page 1 says that there are ${totalPages} pages, and page ${page} says ${TotalPages}.`;
      return contradicted(counts, 'If that lasts, a run would publish nothing.');
    }
    if (Annotation.length > entries || (page < totalPages && Annotation.length < entries))
      return contradicted(`${size}, but page 1 has ${figure(entries)}.`, 'A run would publish only with --force.');
    return fault ?? confirmed(`${size}, in the known shape.`);
  },
};

export const pastLastPage: Probe = {
  name: 'past-last-page',
  share: 1,
  async run(asker, seen) {
    if (!seen.firstPage) return lacking('the number of pages', firstPage.name);
    const page = seen.firstPage.totalPages + 1;
    const reply = await asker.ask({ kind: 'page', ...NO_HARVEST, page }, { mayFail: true });
    if (reply.got === 'nothing') return skipped(reply.why);
    return reply.got === 'failure'
      ? confirmed(`There is no page ${page}, so the pages end where PubChem says.`)
      : contradicted(
          `PubChem gave a page ${page}, after the one that it calls the last.`,
          'A run does not ask for it, so its values would be missing from the tables.',
        );
  },
};
