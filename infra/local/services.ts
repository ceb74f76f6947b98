import { join } from 'node:path';
import type { DataFolder } from './data-folder.ts';
import { type Address, type Backends, type Interceptor, startGateway } from './gateway.ts';
import { type Authoriser, authoriserFor } from './permissions.ts';
import type { Template } from './template.ts';

export interface Services {
  address: Address;
  authorise: Authoriser;
  close(): Promise<void>;
}

export interface ServiceHooks {
  intercept?: Interceptor | undefined;
  /** Called when S3 finds the disk full or read-only. DynamoDB throws instead, which ends the process. */
  onDiskFault?: (failure: Error) => void;
  /** Called before the stores are loaded, which takes a second. A call that comes meanwhile waits. */
  onAddress?: (address: Address) => void;
}

/** The template's buckets and tables, served from a data folder whose lock the caller holds. */
export async function startServices(
  template: Template,
  folder: DataFolder,
  states: Backends['states'],
  { intercept, onDiskFault = () => {}, onAddress }: ServiceHooks = {},
): Promise<Services> {
  const authorise = authoriserFor(template);
  const starting = Promise.withResolvers<Backends>();
  const { close, ...address } = await startGateway(starting.promise, authorise, intercept);
  onAddress?.(address);
  const [fauxqs, dynamodb] = await Promise.all([
    import('./s3-sqs.ts').then(({ startS3AndSqs }) => startS3AndSqs(template, folder.s3, onDiskFault)),
    import('./dynamodb.ts').then(({ startDynamoDb }) => startDynamoDb(template, join(folder.path, 'dynamodb'))),
  ]).catch((error) => {
    close();
    throw error;
  });
  starting.resolve({ s3: fauxqs.serve, sqs: fauxqs.serve, dynamodb: dynamodb.serve, states });
  return {
    address,
    authorise,
    async close() {
      close();
      await Promise.all([fauxqs.close(), dynamodb.close()]);
    },
  };
}
