import type { SQSEvent } from 'aws-lambda';
import * as z from 'zod';
import { SETTING_VARIABLES } from '../lib/contracts/environment.ts';
import type { FetchMessage } from '../lib/contracts/steps.ts';
import { proxyFor } from '../lib/pipeline/pubchem/network/proxy.ts';
import { httpTransport, userAgent } from '../lib/pipeline/pubchem/transport.ts';
import { fetchChunk } from '../lib/pipeline/run/fetcher/fetch-chunk.ts';
import { context, handlerOf, logger } from './runtime.ts';

const fetchMessage: z.ZodType<FetchMessage> = z.object({
  runId: z.string(),
  step: z.int(),
  chunk: z.int(),
  taskToken: z.string(),
});

// Kept between invocations: a request on a new connection costs its slot some time.
const transport = httpTransport(context.origin, userAgent(process.env[SETTING_VARIABLES.contact]), {
  proxy: proxyFor(context.origin, process.env),
});

/** A batch is one message. One that cannot be read throws, and so ends in the dead-letter queue. */
export const handler = handlerOf<SQSEvent, void>(async ({ Records }, lambda) => {
  for (const { body } of Records) {
    const message = fetchMessage.parse(JSON.parse(body));
    logger.appendKeys({ run_id: message.runId, step: message.step, chunk: message.chunk });
    await fetchChunk(message, { transport, remainingMs: lambda.getRemainingTimeInMillis() }, context);
  }
});
