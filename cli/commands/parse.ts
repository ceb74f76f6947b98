import { parseValue } from '../../lib/science/index.ts';
import { linesOf } from '../stdin.ts';
import { plain, print, printTable, tell } from '../terminal.ts';

const COLUMNS = [
  ...[
    'pka_label',
    'pka_value',
    'temperature_C',
    'constant',
    'qualifier',
    'reported_value',
    'reported_max',
    'uncertainty',
  ],
  ...['solvent', 'ionic_strength', 'method', 'site', 'acid_base', 'form', 'estimated', 'clean', 'flags'],
];

export async function parse({ name, json }: { name?: string; json?: boolean }, given?: string): Promise<void> {
  if (given === undefined && process.stdin.isTTY) tell('Type one text a line, and Ctrl-D to end.');
  for await (const text of given === undefined ? linesOf(process.stdin) : [given]) {
    const { values, reason } = parseValue(text, { name });
    if (reason && text.trim())
      tell(
        `warning: no pKa in "${text.slice(0, 200)}" (${reason}${reason === 'no_label' && !name ? '; --name pKa labels a bare number' : ''})`,
      );
    if (json) print(JSON.stringify({ text, values, reason }));
    else if (values.length > 0) {
      if (given === undefined) print(`\n${plain(text)}`);
      printTable(
        values.map((value) => ({ ...value, estimated: value.estimated || null })),
        COLUMNS,
      );
    }
  }
}
