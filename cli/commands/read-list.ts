import { counted, figure } from '../../lib/contracts/words.ts';
import { type ListOptions, readListFile } from '../list-file.ts';
import { print, printTable, tell } from '../terminal.ts';

export async function readListCommand(options: ListOptions & { json?: boolean }, path: string): Promise<void> {
  const { list } = await readListFile(path, options);
  // Before any request, a row's column is the first that holds something to ask for.
  const lines = list.rows.flatMap(({ row, identifiers }) => {
    const first = (status: string): number =>
      identifiers.findIndex((cell) => cell.some((one) => one.status === status));
    const at = [first('ok'), first('invalid')].find((found) => found >= 0) ?? 0;
    const column = list.columns.length > 1 && { column: list.columns[at]?.name };
    return (identifiers[at] ?? []).map(({ identifier, kind, ...verdict }) => ({
      row,
      identifier,
      kind,
      ...verdict,
      ...column,
    }));
  });

  if (lines.length > 0 && options.json) print(lines.map((line) => JSON.stringify(line)).join('\n'));
  else if (lines.length > 0) printTable(lines, ['row', 'identifier', 'kind', 'status', 'column', 'reason']);
  const counts = [...Map.groupBy(lines, ({ status }) => status)].map(
    ([status, some]) => `${figure(some.length)} ${status}`,
  );
  tell(`${counted(list.rows.length, 'row')}: ${counts.join(', ')}.`);
}
