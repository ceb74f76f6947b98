import { figure } from '../../contracts/words.ts';
import { type Content, type Html, html } from './html.ts';
import { percent } from './words.ts';

export interface TableColumn<Row> {
  header: Content;
  cell: (row: Row) => Content;
  /** `extra` columns are left out on a phone. */
  style?: 'number' | 'bar' | 'extra' | 'number extra';
}

const ROWS_AT_FIRST = 10;

export function section(id: string, title: Content, content: Content): Html {
  return html`<section id="${id}" aria-labelledby="${id}-title"><h2 id="${id}-title">${title}</h2>${content}</section>`;
}

export function note(text: Content): Html {
  return html`<p class="note">${text}</p>`;
}

export function nothing(text: Content): Html {
  return html`<p class="nothing">${text}</p>`;
}

export function remark(text: Content): Html {
  return html`<p class="remark">${text}</p>`;
}

export function figures(entries: [label: string, value: Content][]): Html {
  const items = entries.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return html`<dl class="figures">${items}</dl>`;
}

/** The first column heads each row. */
export function table<Row>(label: string, columns: TableColumn<Row>[], rows: readonly Row[]): Html {
  const headers = columns.map(({ header, style }) => html`<th scope="col" class="${style}">${header}</th>`);
  const cells = (row: Row): Html[] =>
    columns.map(({ cell, style }, index) =>
      index === 0 ? html`<th scope="row">${cell(row)}</th>` : html`<td class="${style}">${cell(row)}</td>`,
    );
  const body = rows.map((row) => html`<tr>${cells(row)}</tr>`);
  return html`<div class="scrolls"><table aria-label="${label}"><thead><tr>${headers}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** The first rows, with the rest one click away. */
export function foldedTable<Row>(label: string, columns: TableColumn<Row>[], rows: readonly Row[]): Html {
  if (rows.length <= ROWS_AT_FIRST + 2) return table(label, columns, rows);
  const rest = rows.slice(ROWS_AT_FIRST);
  return html`<div class="folded">${table(label, columns, rows.slice(0, ROWS_AT_FIRST))}
    <details><summary>${figure(rest.length)} more</summary>${table(`${label}, continued`, columns, rest)}</details></div>`;
}

/** Counts with long labels read better as bars in a table, which wraps on a phone, than as a chart. */
export function shareColumn<Row>(header: string, partOf: (row: Row) => number, whole: number): TableColumn<Row> {
  const cell = (row: Row): Html => {
    const width = whole === 0 ? 0 : (100 * partOf(row)) / whole;
    return html`<div><span class="track"><span style="width:${width.toFixed(1)}%"></span></span>
      <span>${percent(partOf(row), whole)}</span></div>`;
  };
  return { header, cell, style: 'bar' };
}

export function countColumn<Row>(header: string, countOf: (row: Row) => number): TableColumn<Row> {
  return { header, cell: (row) => figure(countOf(row)), style: 'number' };
}
