import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import { GetObjectCommand, paginateListObjectsV2, S3Client } from '@aws-sdk/client-s3';
import { RESOURCES_OUTPUT, type StackResources } from '../../contracts/environment.ts';
import { BadInput, Failure } from '../../contracts/errors.ts';
import type { Source } from '../reader.ts';
import { type Download, localCopy } from './local-copy.ts';

/** The SDK waits for ever by default. */
export const READING_TIMEOUTS = { connectionTimeout: 10_000, socketTimeout: 60_000 };

export async function stackSource(
  stack: string,
  given: object,
  cloudFormation?: CloudFormationClient,
): Promise<Source & { resources: StackResources }> {
  const config = { requestHandler: READING_TIMEOUTS, ...given };
  const resources = await resourcesOf(stack, cloudFormation ?? new CloudFormationClient(config));
  const [client, Bucket] = [new S3Client(config), resources.resultsBucket];

  const download: Download = async (Key, held) => {
    try {
      const { Body, ETag = '' } = await client.send(
        new GetObjectCommand({ Bucket, Key, IfNoneMatch: held?.tag || undefined }),
      );
      return { tag: ETag, bytes: (await Body?.transformToByteArray()) ?? new Uint8Array() };
    } catch (error) {
      const { name, $metadata } = error as { name: string; $metadata?: { httpStatusCode?: number } };
      if (held && $metadata?.httpStatusCode === 304) return held;
      if (name === 'NoSuchKey') return null;
      throw error;
    }
  };

  async function list(Prefix: string): Promise<string[]> {
    const found: string[] = [];
    for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket, Prefix }))
      found.push(...Contents.flatMap(({ Key }) => Key ?? []));
    return found;
  }

  return {
    resources,
    sample: false,
    files: { list, find: async (key) => (await download(key))?.bytes ?? null, copy: localCopy(Bucket, download) },
    async athena() {
      const [{ AthenaClient }, { athenaEngine }] = await Promise.all([
        import('@aws-sdk/client-athena'),
        import('../query/athena.ts'),
      ]);
      return athenaEngine(new AthenaClient(config), resources);
    },
  };
}

async function resourcesOf(stack: string, cloudFormation: CloudFormationClient): Promise<StackResources> {
  const { Stacks } = await cloudFormation.send(new DescribeStacksCommand({ StackName: stack })).catch(async (error) => {
    if (error.name !== 'ValidationError') throw error;
    const region = await cloudFormation.config.region();
    throw new BadInput(`There is no stack named "${stack}" in ${region}; check the name, the profile and the region.`);
  });
  if (!Stacks) throw new Failure('The reply did not come from AWS; check for a proxy or a sign-in page.');
  const output = Stacks[0]?.Outputs?.find(({ Description }) => Description === RESOURCES_OUTPUT)?.OutputValue;
  if (!output)
    throw new BadInput(`The stack "${stack}" (${Stacks[0]?.StackStatus}) holds no finished pubchem-pka pipeline.`);
  return JSON.parse(output);
}
