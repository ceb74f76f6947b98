import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  globSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildOptions } from 'esbuild';
import { built } from '../infra/built.ts';
import { BUILT_SCRIPT, bundleScript } from '../lib/answers/report/script.ts';
import { FUNCTIONS } from '../lib/contracts/limits.ts';
import manifest from '../package.json' with { type: 'json' };

const root = fileURLToPath(new URL('..', import.meta.url));

const { resolve } = createRequire(import.meta.url);

const RDKIT_WASM = resolve('@rdkit/rdkit/RDKit_minimal.wasm');
const RDKIT_WORKER = 'lib/science/chemistry/pool/rdkit-worker.ts';
const PISCINA_WORKER = join(dirname(resolve('piscina')), 'worker.js');

/** Bundled CommonJS dependencies call require for Node's own modules. */
const COMMON_JS: BuildOptions = {
  mainFields: ['module', 'main'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
};

/** The command uses little of these, and would spend most of its start on loading the rest. */
const BUNDLED = /^(@aws-sdk\/|aws-local-stepfunctions$|zod$)/;

/** All that decides what the functions do. */
const RELEASED = ['{functions,lib/{contracts,science,list-files,pipeline}}/**/*.*', 'package-lock.json'];

/** Written last, so it marks a finished build. */
const TEMPLATE = built('template.json');

/** Builds all that the package carries: the handlers, the command, the library with its types, and the template. */
export async function build(): Promise<void> {
  const esbuild = await import('esbuild');
  const common: BuildOptions = {
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node24',
    logLevel: 'warning',
  };
  const forLambda: BuildOptions = {
    ...common,
    ...COMMON_JS,
    minifyWhitespace: true,
    lineLimit: 200,
    // RDKit and piscina look for files beside themselves.
    define: { __dirname: 'import.meta.dirname', 'process.env.PKA_RELEASE': JSON.stringify(releaseDigest()) },
    // Piscina's optional addon, for a setting that we do not use.
    external: ['@napi-rs/nice'],
  };
  rmSync(built(), { recursive: true, force: true });
  await Promise.all([
    ...Object.keys(FUNCTIONS).map(async (name) => {
      const bundle = (entry: string, file: string) =>
        esbuild.build({ ...forLambda, entryPoints: [entry], outfile: built('functions', name, file), metafile: true });
      const { metafile } = await bundle(`functions/${name}.ts`, `${name}.mjs`);
      const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
      if (!bundled.some((path) => path.includes('/piscina/'))) return;
      await Promise.all([bundle(RDKIT_WORKER, 'rdkit-worker.mjs'), bundle(PISCINA_WORKER, 'worker.js')]);
      // Piscina fixes its worker's name, which does not say that it is a module.
      writeFileSync(built('functions', name, 'package.json'), '{"type":"module"}\n');
      copyFileSync(RDKIT_WASM, built('functions', name, basename(RDKIT_WASM)));
    }),
    esbuild.build({
      ...common,
      entryPoints: {
        main: 'cli/main.ts',
        'lambda-worker': 'infra/local/lambda-worker.ts',
        'rdkit-worker': RDKIT_WORKER,
      },
      outdir: built('cli'),
      splitting: true,
      ...COMMON_JS,
      external: ['esbuild', ...Object.keys(manifest.dependencies).filter((name) => !BUNDLED.test(name))],
    }),
  ]);
  writeFileSync(built('cli', BUILT_SCRIPT), await bundleScript());
  execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  await writeTemplate();
}

/** Tells the functions whether stored results were made by this code. */
function releaseDigest(): string {
  const hash = createHash('sha256');
  const paths = globSync(RELEASED, { cwd: root }).map((path) => path.replaceAll('\\', '/'));
  for (const path of paths.sort()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  return hash.digest('hex').slice(0, 12);
}

/** The template with default options, which local runs read. */
async function writeTemplate(): Promise<void> {
  const { createApp } = await import('../infra/app.ts');
  const outdir = mkdtempSync(join(tmpdir(), 'pubchem-pka-'));
  try {
    // Under `cdk deploy` the user's options are in the environment, and must not reach local runs.
    const { CDK_CONTEXT_JSON, ...others } = process.env;
    const { app, stack } = withEnvironment(others, () => createApp({ outdir }));
    writeFileSync(TEMPLATE, JSON.stringify(app.synth().getStackArtifact(stack.artifactId).template, null, 1));
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}

function withEnvironment<Result>(environment: NodeJS.ProcessEnv, action: () => Result): Result {
  const original = process.env;
  process.env = environment;
  try {
    return action();
  } finally {
    process.env = original;
  }
}

export async function buildIfStale(): Promise<void> {
  const builtAt = existsSync(TEMPLATE) ? statSync(TEMPLATE).mtimeMs : 0;
  const sources = globSync(['{cli,functions,infra,lib,scripts}/**/*.ts', 'package{,-lock}.json'], { cwd: root });
  if (sources.some((path) => statSync(join(root, path)).mtimeMs > builtAt)) await build();
}
