// The CDK app, for `npm run synth` and for the CDK's own command line alike.
import { relative } from 'node:path';
import { createApp } from '../infra/app.ts';
import { BadInput } from '../lib/contracts/errors.ts';
import { buildIfStale } from './builder.ts';

await buildIfStale();
try {
  const { app, stack } = createApp({ outdir: process.env.CDK_OUTDIR ?? 'cdk.out' });
  console.error(`Wrote ${relative('.', app.synth().getStackArtifact(stack.artifactId).templateFullPath)}`);
} catch (error) {
  if (!(error instanceof BadInput)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
