import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { messageOf } from '../../lib/contracts/errors.ts';
import type { Access, Authoriser } from './permissions.ts';
import { arnOf, REGION } from './template.ts';

export interface Call extends Access {
  /** The JSON body of the call; empty for S3. */
  input: Record<string, unknown>;
}

export interface Reply {
  status: number;
  body: object;
}

export interface Backends {
  s3: RequestListener;
  sqs: RequestListener;
  dynamodb: RequestListener;
  states: (call: Call) => Reply;
}

/** Sees each permitted call first, and may answer in the service's place. Tests inject faults and count calls here. */
export type Interceptor = (call: Call) => Reply | undefined | Promise<Reply | undefined>;

/** All that a client needs. The secret is new at each start, so no other user and no web page can call. */
export interface Address {
  endpoint: string;
  secret: string;
}

/** The explicit settings also keep the user's own AWS configuration out of a local run. */
export function clientConfig({ endpoint, secret }: Address, role: string): LocalClientConfig {
  const credentials = { accessKeyId: `${secret}.${role}`, secretAccessKey: 'local' };
  return {
    endpoint,
    region: REGION,
    credentials,
    defaultsMode: 'standard',
    useFipsEndpoint: false,
    useDualstackEndpoint: false,
  };
}

interface LocalClientConfig {
  endpoint: string;
  region: string;
  credentials: { accessKeyId: string; secretAccessKey: string };
  defaultsMode: 'standard';
  useFipsEndpoint: false;
  useDualstackEndpoint: false;
}

export function awsError(status: number, type: string, message: string): Reply {
  return { status, body: { __type: type, message } };
}

/** An error as S3 words it. */
export function xmlError(type: string, message: string): string {
  const text = message.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<Error><Code>${type}</Code><Message>${text}</Message></Error>`;
}

/** The one port of a local stack, on loopback. It tells callers apart by access key, and checks each call's grant. */
export async function startGateway(
  starting: Promise<Backends>,
  authorise: Authoriser,
  intercept?: Interceptor,
): Promise<Address & { close(): void }> {
  const secret = randomBytes(16).toString('hex');

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const credential = /Credential=(\w+)\.([\w-]+)\/\d+\/[\w-]+\/(s3|sqs|dynamodb|states)\//;
    const [, given, role = '', service] = request.headers.authorization?.match(credential) ?? [];
    if (given !== secret)
      return send(response, awsError(403, 'AccessDenied', 'This port serves one pka command.'), false);

    const isS3 = service === 's3';
    const body = isS3 ? undefined : Buffer.concat(await request.toArray());
    const call = { role, ...(body ? jsonCall(String(service), request, body) : s3Call(request)) };
    const denial = authorise(call);
    const reply = denial
      ? awsError(403, isS3 ? 'AccessDenied' : 'AccessDeniedException', denial)
      : await intercept?.(call);
    const backends = await starting;
    if (reply) send(response, reply, isS3);
    else if (service === 'states') send(response, backends.states(call), false);
    else backends[service as 's3' | 'sqs' | 'dynamodb'](body ? unread(request, body) : request, response);
  }

  const server = createServer((request, response) => {
    serve(request, response).catch((error) => send(response, awsError(500, 'InternalError', messageOf(error)), false));
  });
  // An idle connection that the server closed would fail the client's next call.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const endpoint = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { endpoint, secret, close: () => void server.close().closeAllConnections() };
}

function s3Call({ method = '', url = '' }: IncomingMessage): Omit<Call, 'role'> {
  const path = decodeURIComponent(url.replace(/\?.*/s, '')).replace(/^\/|\/$/g, '');
  const verb = method === 'HEAD' ? 'Get' : method[0] + method.slice(1).toLowerCase();
  const action = path.includes('/') ? `${verb}Object` : verb === 'Get' ? 'ListBucket' : `${verb}Bucket`;
  return { action: `s3:${action}`, resources: [`arn:aws:s3:::${path}`], input: {} };
}

function jsonCall(service: string, { headers }: IncomingMessage, body: Buffer): Omit<Call, 'role'> {
  const input = JSON.parse(body.toString());
  const action = `${service}:${String(headers['x-amz-target']).split('.').at(-1)}`;
  const tables: string[] = input.RequestItems ? Object.keys(input.RequestItems) : [input.TableName];
  if (service === 'dynamodb')
    return { action, input, resources: tables.map((table) => arnOf(service, `table/${table}`)) };
  if (service === 'sqs') return { action, input, resources: [arnOf(service, input.QueueUrl?.split('/').at(-1))] };
  return { action, input, resources: [input.executionArn ?? input.stateMachineArn ?? '*'] };
}

/** The request as if its body had not been read, so that a service in this process can take it with no second port. */
function unread({ method, url, headers, socket, httpVersionMajor }: IncomingMessage, body: Buffer): IncomingMessage {
  const stream = Readable.from([body], { objectMode: false });
  return Object.assign(stream, { method, url, headers, socket, httpVersionMajor }) as IncomingMessage;
}

function send(response: ServerResponse, { status, body }: Reply, asXml: boolean): void {
  const { __type = '', message = '' } = body as Record<string, string>;
  response.writeHead(status, { 'content-type': asXml ? 'application/xml' : 'application/x-amz-json-1.0' });
  response.end(asXml ? xmlError(__type, message) : JSON.stringify(body));
}
