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

  /** Shows new hits in their own order, under a remark. */
  show({ hits, exact }: Found<Item>, remark: Content): void {
    this.#root.classList.toggle('exact', exact);
    [this.#hits, this.#sorted] = [hits, undefined];
    fill(one('.verdict', this.#root), remark);
    this.#draw(0);
  }

  #sortBy(column: number): void {
    const sign = this.#sorted?.column === column ? -this.#sorted.sign : 1;
    const keyed = this.#hits.map((hit) => ({ hit, key: this.#columns[column]?.order?.(hit.item) ?? null }));
    keyed.sort(({ key: a }, { key: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b)));
    });
    [this.#hits, this.#sorted] = [keyed.map(({ hit }) => hit), { column, sign }];
    this.#draw(0);
    one(`[data-sort="${column}"]`, this.#root).focus();
  }

  #draw(first: number): void {
    this.#first = first;
    const [root, total, page] = [this.#root, this.#hits.length, this.#hits.slice(first, first + PAGE_ROWS)];
    const columns = this.#columns.map((column, at) => ({
      ...column,
      header: column.order ? html`<button type="button" data-sort="${at}">${column.header}</button>` : column.header,
    }));
    fill(one('.rows', root), total > 0 && table(one('h2', root).textContent ?? '', columns, page));
    if (this.#sorted) {
      one(`th:has([data-sort="${this.#sorted.column}"])`, root).ariaSort =
        this.#sorted.sign > 0 ? 'ascending' : 'descending';
    }
    one('.pager', root).hidden = total === 0;
    fill(one('.pager p', root), `${figure(first + 1)}–${figure(first + page.length)} of ${figure(total)}`);
    one<HTMLButtonElement>('[data-turn="-1"]', root).disabled = first === 0;
    one<HTMLButtonElement>('[data-turn="1"]', root).disabled = first + PAGE_ROWS >= total;
  }
}
