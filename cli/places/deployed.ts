import { CloudFormationClient } from '@aws-sdk/client-cloudformation';
import { READING_TIMEOUTS, stackSource } from '../../lib/answers/sources/stack.ts';
import { BadInput } from '../../lib/contracts/errors.ts';
import { namingObstacles, reachingAws } from './aws-network.ts';
import { checkProfile } from './aws-profile.ts';
import type { Connection, Place, PlaceOptions } from './types.ts';

export async function deployedPlace(stack: string, { profile, region }: PlaceOptions): Promise<Place> {
  const config = { ...(profile && { profile }), ...(region && { region }) };
  if (region !== undefined && !/^[a-z]+(-[a-z\d]+)+$/.test(region))
    throw new BadInput(`"${region}" is not an AWS region such as us-east-1.`);
  if (profile) await checkProfile(profile);
  const timeouts = { connectionTimeout: 5000, requestTimeout: 10_000, throwOnRequestTimeout: true };
  const cloudFormation = namingObstacles(new CloudFormationClient(reachingAws(config, timeouts)));
  const reading = reachingAws(config, READING_TIMEOUTS);
  const { resources, ...source } = await stackSource(stack, reading, cloudFormation);
  const connect = async (): Promise<Connection> => ({
    ...(await import('../../lib/pipeline/store/stores.ts')).openStores(resources, reachingAws(config)),
    stateMachineArn: resources.stateMachineArn,
    [Symbol.asyncDispose]: async () => {},
  });
  return {
    args: ['--stack', stack, ...Object.entries(config).flatMap(([name, value]) => [`--${name}`, value])],
    pollMs: 2000,
    isSample: () => false,
    source: () => source,
    connect,
    launch: connect,
    logsOf: (runId) => `CloudWatch Logs, under run_id ${runId}`,
  };
}
