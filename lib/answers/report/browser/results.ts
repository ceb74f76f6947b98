import { figure } from '../../../contracts/words.ts';
import { type Content, html } from '../html.ts';
import { table } from '../parts.ts';
import type { Hit, ResultColumn } from '../views/rows.ts';
import { fill, one } from './dom.ts';
import type { Found } from './search.ts';

const PAGE_ROWS = 12;
const collator = new Intl.Collator('en', { numeric: true });

/** A table of a search's hits that can be sorted, with one page of them in the document at a time. */
export class Results<Item> {
  readonly #root: HTMLElement;
  readonly #columns: ResultColumn<Item>[];
  #hits: Hit<Item>[] = [];
  #text = '';
  #first = 0;
  #sorted: { column: number; sign: number } | undefined;

  /** `root` holds the markup of `RESULTS_FRAME`. */
  constructor(root: HTMLElement, columns: ResultColumn<Item>[]) {
    this.#root = root;
    this.#columns = columns;
    root.addEventListener('click', ({ target }) => {
      const { turn, sort } = (target as Element).closest('button')?.dataset ?? {};
      if (turn) this.#draw(this.#first + Number(turn) * PAGE_ROWS);
      if (sort) this.#sortBy(Number(sort));
    });
  }

  /** Shows new hits under a remark. They come in their own order, unless the same text's were sorted. */
  show({ hits, exact }: Found<Item>, text: string, remark: Content): void {
    this.#root.classList.toggle('exact', exact);
    if (text !== this.#text) this.#sorted = undefined;
    [this.#hits, this.#text] = [hits, text];
    fill(one('.verdict', this.#root), remark);
    this.#sort();
  }

  #sortBy(column: number): void {
    this.#sorted = { column, sign: this.#sorted?.column === column ? -this.#sorted.sign : 1 };
    this.#sort();
    one(`[data-sort="${column}"]`, this.#root).focus();
  }

  #sort(): void {
    if (this.#sorted) {
      const { column, sign } = this.#sorted;
      const keyed = this.#hits.map((hit) => ({
        hit,
        key: this.#columns[column]?.order?.(hit.item, hit.step ?? 0) ?? null,
      }));
      keyed.sort(({ key: a }, { key: b }) => {
        if (a === null || b === null) return Number(a === null) - Number(b === null);
        return sign * (typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b)));
      });
      this.#hits = keyed.map(({ hit }) => hit);
    }
    this.#draw(0);
  }

  #draw(first: number): void {
    this.#first = first;
    const [root, total, page] = [this.#root, this.#hits.length, this.#hits.slice(first, first + PAGE_ROWS)];
    const columns = this.#columns.map((column, at) => ({
      ...column,
      header: column.order ? html`<button type="button" data-sort="${at}">${column.header}</button>` : column.header,
    }));
    fill(one('.rows', root), total > 0 && table(one('h2', root).textContent ?? '', columns, page));
    if (this.#sorted && total > 0) {
      one(`th:has([data-sort="${this.#sorted.column}"])`, root).ariaSort =
        this.#sorted.sign > 0 ? 'ascending' : 'descending';
    }
    one('.pager', root).hidden = total === 0;
    fill(one('.pager p', root), `${figure(first + 1)}–${figure(first + page.length)} of ${figure(total)}`);
    one<HTMLButtonElement>('[data-turn="-1"]', root).disabled = first === 0;
    one<HTMLButtonElement>('[data-turn="1"]', root).disabled = first + PAGE_ROWS >= total;
  }
}
