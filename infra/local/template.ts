import { readFileSync } from 'node:fs';
import { RESOURCES_OUTPUT, type StackResources } from '../../lib/contracts/environment.ts';
import { built } from '../built.ts';

export const REGION = 'us-east-1';
export const ACCOUNT = '000000000000';

export interface RawTemplate {
  Resources: Record<string, { Type: string; Properties?: unknown }>;
  Outputs: Record<string, { Description?: string; Value: unknown }>;
}

export function readTemplate(): RawTemplate {
  return JSON.parse(readFileSync(built('template.json'), 'utf8'));
}

export function arnOf(service: string, resource: string): string {
  return `arn:aws:${service}:${REGION}:${ACCOUNT}:${resource}`;
}

/**
 * A resource's name on this machine, such as `storage-raw`: its logical id without the construct's id and the hash.
 * Folders and tables in users' data folders bear these names.
 */
function nameOf(logicalId: string): string {
  return logicalId
    .replace(/^Pipeline|[0-9A-F]{8}$/g, '')
    .replace(/(?<=.)[A-Z]/g, '-$&')
    .toLowerCase();
}

/** What `Ref` and `Fn::GetAtt` give, where that is not the plain name. */
const ATTRIBUTES: Record<string, (name: string) => Record<string, string>> = {
  'AWS::S3::Bucket': (name) => ({ Arn: `arn:aws:s3:::${name}` }),
  'AWS::DynamoDB::Table': (name) => ({ Arn: arnOf('dynamodb', `table/${name}`) }),
  'AWS::SQS::Queue': (name) => ({ Ref: `http://127.0.0.1/${ACCOUNT}/${name}`, Arn: arnOf('sqs', name) }),
  'AWS::Lambda::Function': (name) => ({ Arn: arnOf('lambda', `function:${name}`) }),
  'AWS::StepFunctions::StateMachine': (name) => ({ Ref: arnOf('states', `stateMachine:${name}`) }),
};

const PSEUDO_PARAMETERS: Record<string, string> = {
  'AWS::Region': REGION,
  'AWS::AccountId': ACCOUNT,
  'AWS::Partition': 'aws',
};

/** The synthesized template, with its references resolved to names on this machine. */
export class Template {
  readonly #raw: RawTemplate;

  constructor(raw: RawTemplate = readTemplate()) {
    this.#raw = raw;
  }

  /** The properties of each resource of a type, with its local name. */
  all<Properties>(type: string): (Properties & { name: string })[] {
    return Object.entries(this.#raw.Resources)
      .filter(([, { Type }]) => Type === type)
      .map(([id, { Properties = {} }]) => ({ ...(this.#resolve(Properties) as Properties), name: nameOf(id) }));
  }

  get resources(): StackResources {
    const output = Object.values(this.#raw.Outputs).find(({ Description }) => Description === RESOURCES_OUTPUT);
    return JSON.parse(this.#resolve(output?.Value) as string);
  }

  #resolve(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((member) => this.#resolve(member));
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value).map(([key, member]) => [key, this.#resolve(member)] as const);
    const [key = '', argument] = entries[0] ?? [];
    if (key === 'Ref') return PSEUDO_PARAMETERS[argument as string] ?? this.#attribute(argument as string, 'Ref');
    if (key === 'Fn::GetAtt') return this.#attribute(...(argument as [string, string]));
    if (key === 'Fn::Join') return (argument as [string, string[]])[1].join((argument as [string])[0]);
    // Only a function's code uses Fn::Sub, and local runs take that from the package.
    if (key === 'Fn::Sub') return argument;
    if (key.startsWith('Fn::')) throw new Error(`A local run cannot resolve ${key}.`);
    return Object.fromEntries(entries);
  }

  #attribute(logicalId: string, attribute: string): string {
    const name = nameOf(logicalId);
    return ATTRIBUTES[this.#raw.Resources[logicalId]?.Type ?? '']?.(name)[attribute] ?? name;
  }
}
