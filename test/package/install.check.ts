// Installs the package as users do, which needs the npm registry. The git install takes what is committed.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.ts';
import { standIn } from '../support/stand-in.ts';

// Without the checkout's own Node on the path, commands start on the machine's, as a user's would.
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD|PKA_)/.test(name)),
  ),
  PATH,
};
const sh = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1e8 })).stdout;

async function install(folder, ...packages) {
  folder.file('package.json', '{ "private": true }');
  await sh(folder.path, 'npm', 'install', '--no-audit', '--no-fund', ...packages);
}

async function expectWorkingCommand(folder) {
  using pubchem = await standIn();
  mkdirSync(folder.at('empty'));
  const pka = (...args) => sh(folder.at('empty'), folder.at('node_modules/.bin/pka'), ...args);
  expect(await pka('demo')).toMatch(/Acetic acid/);
  await pka('report', '--data-dir', '.pka-demo');
  expect(readFileSync(folder.at('empty/pka-report.html'), 'utf8')).toContain('<script');
  await pka('run', '--pubchem-url', pubchem.origin);
  expect(JSON.parse(await pka('query', 'SELECT count(*) AS n FROM pka', '--format', 'json'))).toEqual([{ n: 10 }]);
}

const CDK_APP = `
import { App, Stack } from 'aws-cdk-lib';
import { parseValue, type ParsedValue } from 'pubchem-pka';
import { PubchemPka, type PubchemPkaProps } from 'pubchem-pka/cdk';

const props: PubchemPkaProps = { schedule: 'monthly', rate: 3 };
const app = new App({ outdir: 'out' });
new PubchemPka(new Stack(app, 'Second'), 'Pka', props);
app.synth();
const values: ParsedValue[] = parseValue('pKb = 3.25').values;
// @ts-expect-error A value is a number, which shows that the types were found.
const wrong: string = values[0].pka_value;
console.log(wrong);
`;

/** The manual's own program, with a line that compiles only if the types were found, and one that needs RDKit. */
const PROGRAM = `${/```ts\n(.*?)await data.close/s.exec(readFileSync('docs/programs.md', 'utf8'))[1]}
// @ts-expect-error A match is one of five words.
const wrong: number = answer.match;
console.log((await data.lookup('CC(=O)[O-].[K+]')).name, (await data.annotate([{ SMILES: 'Oc1ccccc1' }]))[0]?.pka_name);
await data.close();
`;

const LOADED = `
require('pubchem-pka').parseValue('pKa 4');
console.log(JSON.stringify(Object.keys(require.cache).filter((path) => path.includes('aws'))));
`;

/** On the oldest Node that package.json allows, on each later line that is maintained, and with no types but its own. */
async function expectWorkingLibrary(folder, engines) {
  const cwd = folder.at('empty');
  folder.file('empty/program.mts', PROGRAM);
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', '--types', ''];
  await sh(cwd, process.execPath, ...tsc, 'program.mts');
  for (const version of [`${engines.node.replace('>=', '')}.0`, '22', '24']) {
    using home = scratch();
    home.file('package.json', '{ "private": true, "allowScripts": { "node": true } }');
    await sh(home.path, 'npm', 'install', '--no-audit', '--no-fund', `node@${version}`);
    const node = home.at('node_modules/.bin/node');
    expect(await sh(cwd, node, '--version')).toContain(`v${version}`);
    expect(await sh(cwd, node, 'program.mjs')).toMatch(
      /^parent Benzoic acid 4\.2\d*\nAcetic acid 4\.7\d+\n\[ 'Imidazole' \]\nAcetic acid Phenol\n$/,
    );
  }
}

test('the packed package gives the command, the library and the parser without the CDK, and the construct with it', async () => {
  using folder = scratch();
  await sh('.', 'npm', 'pack', '--pack-destination', folder.path);
  await install(folder, `./${readdirSync(folder.path)[0]}`);
  expect(readdirSync(folder.at('node_modules'))).not.toContain('aws-cdk-lib');
  await expectWorkingCommand(folder);
  expect(await sh(folder.path, 'node', '-e', LOADED)).toBe('[]\n');

  const { devDependencies, engines } = JSON.parse(readFileSync('package.json', 'utf8'));
  await expectWorkingLibrary(folder, engines);
  const wanted = ['aws-cdk-lib', 'constructs', 'typescript', '@types/node'].map(
    (name) => `${name}@${devDependencies[name]}`,
  );
  await sh(folder.path, 'npm', 'install', '--no-audit', '--no-fund', ...wanted);
  for (const kind of ['m', 'c']) {
    folder.file(`app.${kind}ts`, CDK_APP);
    await sh(
      folder.path,
      folder.at('node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--types',
      'node',
      `app.${kind}ts`,
    );
    expect(await sh(folder.path, 'node', `app.${kind}js`)).toBe('10.75\n');
    expect(readFileSync(folder.at('out/Second.template.json'), 'utf8')).toContain('AWS::StepFunctions::StateMachine');
  }
});

test('an install from a git URL gives the command', async () => {
  using folder = scratch();
  await install(folder, `git+${pathToFileURL('.')}`);
  await expectWorkingCommand(folder);
});
