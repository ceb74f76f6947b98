import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, globSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildOptions } from 'esbuild';
import { built } from '../infra/built.ts';
import { BUILT_SCRIPT, bundleScript } from '../lib/answers/report/script.ts';
import { FUNCTIONS } from '../lib/contracts/limits.ts';

const root = fileURLToPath(new URL('..', import.meta.url));

const RDKIT_WASM = createRequire(import.meta.url).resolve('@rdkit/rdkit/RDKit_minimal.wasm');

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
  rmSync(built(), { recursive: true, force: true });
  await Promise.all([
    ...Object.keys(FUNCTIONS).map(async (name) => {
      const { metafile } = await esbuild.build({
        ...common,
        entryPoints: [`functions/${name}.ts`],
        outfile: built('functions', name, `${name}.mjs`),
        mainFields: ['module', 'main'],
        minifyWhitespace: true,
        lineLimit: 200,
        metafile: true,
        // CommonJS dependencies call require for Node's own modules, and RDKit looks for its WebAssembly beside itself.
        define: { __dirname: 'import.meta.dirname' },
        banner: {
          js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
        },
      });
      const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
      if (bundled.some((path) => path.includes('@rdkit/rdkit/')))
        copyFileSync(RDKIT_WASM, built('functions', name, basename(RDKIT_WASM)));
    }),
    esbuild.build({
      ...common,
      entryPoints: { main: 'cli/main.ts', 'lambda-worker': 'infra/local/lambda-worker.ts' },
      outdir: built('cli'),
      splitting: true,
      packages: 'external',
    }),
  ]);
  writeFileSync(built('cli', BUILT_SCRIPT), await bundleScript());
  execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  await writeTemplate();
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
  const sources = globSync(['{cli,functions,infra,lib,scripts}/**/*.ts', 'package.json'], { cwd: root });
  if (sources.some((path) => statSync(join(root, path)).mtimeMs > builtAt)) await build();
}
