import { Command, InvalidArgumentError, Option } from 'commander';
import { BLOOD_PH, HIGHEST_PH, HIGHEST_TEMPERATURE, MOST_IONIC_STRENGTH } from '../lib/contracts/limits.ts';
import { IDENTIFIER_KINDS } from '../lib/contracts/tables/lists.ts';
import { VERSION } from '../lib/contracts/version.ts';

// Only the options are declared here. A command's code is loaded when it runs, which keeps `--help` and `parse` quick.

const FOR_EXTRA_ARGUMENTS: Record<string, string> = {
  run: 'give a list as --compounds FILE, or one substance as --compound ID',
  query: 'put SQL in quotes, and give a parameter as --param NAME=VALUE',
  annotate: 'name the result with --out FILE',
  report: 'name the page with --out FILE',
};

function oneSentence(error: string): string {
  const name = error.match(/too many arguments for '([\w-]+)'/)?.[1];
  if (name)
    return `pka: Too many arguments for ${name}; ${FOR_EXTRA_ARGUMENTS[name] ?? 'put text with spaces in quotes'}.\n`;
  return error.replace(/^error:/, 'pka:').replace(/\n\(/, ' (');
}

export const program = new Command('pka')
  .description("PubChem's pKa values, with their structures, conditions and sources.")
  .version(VERSION)
  .addOption(new Option('--data-dir <DIR>', 'the folder for local data (default: ./.pka)').conflicts('stack'))
  .option('--stack <NAME>', 'use this deployed stack instead of a local folder')
  .option('--profile <NAME>', 'the AWS profile for --stack')
  .option('--region <REGION>', 'the AWS region for --stack')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: (text, write) => write(oneSentence(text)) })
  .exitOverride();

// biome-ignore lint/suspicious/noExplicitAny: each command types its own options and argument
type Action = (options: any, ...args: any[]) => Promise<void>;

function command(usage: string, description: string, load: () => Promise<Action>): Command {
  const declared = program.command(usage).description(description);
  return declared.action(async () => (await load())(declared.optsWithGlobals(), ...declared.processedArgs));
}

function number(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('It must be a number, and not negative.');
  return Number(text);
}

function upTo(most: number): (text: string) => number {
  return (text) => {
    if (!/^(\d+\.?\d*|\.\d+)$/.test(text) || Number(text) > most)
      throw new InvalidArgumentError(`It must be a number from 0 to ${most}.`);
    return Number(text);
  };
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function once(value: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError('A run takes one such file, so run each on its own.');
  return value;
}

function joined(value: string, earlier?: string): string {
  return earlier === undefined ? value : `${earlier},${value}`;
}

function withListOptions(declared: Command): Command {
  return declared
    .option('--column <NAME>', 'the column of identifiers, then any fallbacks: CAS,EC', joined)
    .addOption(new Option('--kind <KIND>', 'what that column holds, where it is in doubt').choices(IDENTIFIER_KINDS))
    .option('--sheet <NAME>', "the workbook's sheet")
    .option('--encoding <NAME>', "the text file's encoding, if it is guessed wrongly");
}

function withMedium(declared: Command, what: string): Command {
  return declared
    .option('--temperature <C>', `${what} at this temperature, in °C (default: 25)`, upTo(HIGHEST_TEMPERATURE))
    .option('--ionic-strength <N>', 'and at this ionic strength, in mol/L (default: 0)', upTo(MOST_IONIC_STRENGTH));
}

command(
  'demo',
  'run the whole pipeline on a built-in sample, with no network',
  async () => (await import('./commands/demo.ts')).demo,
);

withListOptions(
  command(
    'run',
    'refresh the tables from PubChem, or resolve a list',
    async () => (await import('./commands/run.ts')).run,
  )
    .option('--compounds <FILE>', 'resolve this list: a workbook, CSV, text, JSON or SD file', once)
    .option('--compound <ID>', 'resolve this name, CAS or EC number, CID or structure (repeatable)', collect)
    .option('--list <NAME>', "the list's name (default: the file's); alone, refreshes the stored list"),
)
  .option('--index', 'also fetch which kinds of data PubChem holds for each compound')
  .option('--max-age <DAYS>', 'ask again for answers older than this (default: 90, or 14 for "not found")', number)
  .addOption(
    new Option('--reparse', 'rebuild the tables from the stored replies, with no request').conflicts([
      'refetch',
      'pages',
      'compounds',
      'compound',
      'list',
    ]),
  )
  .option('--refetch', 'ask again for every structure and synonym')
  .option('--pages <FILE...>', 'read these saved pages of the heading instead of fetching it')
  .option('--force', 'publish even if much would be lost, or a stand-in would replace real data')
  .option('--dry-run', 'only say how many requests the run needs, and how long they take')
  .option('--rate <N>', 'requests a second (default: 5; more only for a loopback origin)', number)
  .addOption(new Option('--pubchem-url <ORIGIN>', 'ask this server instead of PubChem').conflicts('stack'))
  .addOption(
    new Option('--contact <ADDRESS>', 'your e-mail address, for the User-Agent (default: $PKA_CONTACT)').conflicts(
      'stack',
    ),
  )
  .option('--detach', 'with --stack: start the run and return')
  .option('--verbose', "show the functions' logs")
  .option('--json', 'print the result as JSON');

withMedium(
  command(
    'query [SQL]',
    'run SQL or a named query; with neither, list the named queries',
    async () => (await import('./commands/query.ts')).query,
  )
    .option('--param <NAME=VALUE>', "a named query's parameter (repeatable)", collect)
    .option('--format <FORMAT>', "table, json, jsonl, csv, xlsx or parquet (default: by --out's ending, or table)")
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--out <FILE>', 'write to this file')
    .option('--snapshot <RUN>', 'query the tables as this earlier run published them'),
  'for pka-between: search',
);

withMedium(
  command(
    'lookup <ID>',
    'show one compound, by name, CAS or EC number, CID, InChIKey, InChI or SMILES; "-" reads one from each line',
    async () => (await import('./commands/lookup.ts')).lookup,
  ).option('--ph <N>', "also give each charge's share and structure at this pH", upTo(HIGHEST_PH)),
  'also give the pKa',
).option('--json', 'print {"values", "consensus", "match", …}');

withListOptions(
  withMedium(
    command(
      'annotate <FILE>',
      'add pKa values to your own table, with no request',
      async () => (await import('./commands/annotate.ts')).annotateCommand,
    )
      .requiredOption('--out <FILE>', 'the table to write: .xlsx, .csv, .json, .jsonl or .sdf')
      .option('--commercial-only', 'use only values that allow commercial use')
      .option('--keep-layout', 'add the columns to a copy of your own file')
      .option('--ph <N>', 'the pH for the main form', upTo(HIGHEST_PH), BLOOD_PH),
    'give the pKa',
  ),
);

command(
  'parse [TEXT]',
  'read the pKa values in a text, or in each line of standard input',
  async () => (await import('./commands/parse.ts')).parse,
)
  .option('--name <NAME>', 'a label for a bare number, such as pKa')
  .option('--json', 'print a line {"text", "values", "reason"} for each text');

withListOptions(
  command(
    'read-list <FILE>',
    'show how a list is read, with no request',
    async () => (await import('./commands/read-list.ts')).readListCommand,
  ),
).option('--json', 'print a line {"row", "identifier", "kind", "status"} for each row');

command(
  'remove-list <NAME>',
  'remove a list that was run before',
  async () => (await import('./commands/remove-list.ts')).removeList,
);

command('status', 'show recent runs', async () => (await import('./commands/status.ts')).status).option(
  '--json',
  'print their rows as JSON',
);

command('report', 'write one self-contained HTML page', async () => (await import('./commands/report.ts')).report)
  .option('--out <FILE>', 'the page to write', 'pka-report.html')
  .option('--run <ID>', 'the run to show (default: the last that made requests)')
  .option('--list <NAME>', 'the list to show (default: all)');

command(
  'doctor',
  'check what pka assumes of PubChem, in at most 20 requests, and with --stack the deployment too',
  async () => (await import('./commands/doctor.ts')).doctor,
)
  .option('--save <DIR>', 'keep the replies in this new folder, with nothing private, for a bug report')
  .option('--rate <N>', 'requests a second (default: 1; over 5 only for a loopback origin)', number)
  .option('--pubchem-url <ORIGIN>', 'ask this server instead of PubChem')
  .option('--contact <ADDRESS>', 'your e-mail address, for the User-Agent (default: $PKA_CONTACT)')
  .option('--json', 'print {"checks": [{"name", "outcome", "detail"}]}');
