import { AthenaClient } from '@aws-sdk/client-athena';
import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import { athenaEngine } from '../../lib/answers/query/athena.ts';
import { RESOURCES_OUTPUT, type StackResources } from '../../lib/contracts/environment.ts';
import { BadInput, Failure } from '../../lib/contracts/errors.ts';
import { openStores } from '../../lib/pipeline/store/stores.ts';
import { namingObstacles, reachingAws } from './aws-network.ts';
import { checkProfile } from './aws-profile.ts';
import type { Connection, Place, PlaceOptions } from './types.ts';

export async function deployedPlace(stack: string, { profile, region }: PlaceOptions): Promise<Place> {
  const config = { ...(profile && { profile }), ...(region && { region }) };
  if (region !== undefined && !/^[a-z]+(-[a-z\d]+)+$/.test(region))
    throw new BadInput(`"${region}" is not an AWS region such as us-east-1.`);
  if (profile) await checkProfile(profile);
  const options = reachingAws(config, { connectionTimeout: 5000, requestTimeout: 10_000, throwOnRequestTimeout: true });
  const resources = await resourcesOf(stack, namingObstacles(new CloudFormationClient(options)));
  const connect = async (): Promise<Connection> => ({
    ...openStores(resources, reachingAws(config)),
    stateMachineArn: resources.stateMachineArn,
    [Symbol.asyncDispose]: async () => {},
  });
  return {
    args: ['--stack', stack, ...Object.entries(config).flatMap(([name, value]) => [`--${name}`, value])],
    pollMs: 2000,
    isSample: () => false,
    async engine() {
      const engine = athenaEngine(new AthenaClient(options), resources);
      // Athena goes on with a query, and bills it, unless it is told to stop.
      process.once('SIGINT', () => engine.close());
      return engine;
    },
    files: async () => (await connect()).results,
    connect,
    launch: connect,
    logsOf: (runId) => `CloudWatch Logs, under run_id ${runId}`,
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
