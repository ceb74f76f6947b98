export interface State {
  Type: string;
  Resource?: string;
  HeartbeatSeconds?: number;
  ItemProcessor?: Definition;
  Branches?: Definition[];
  [field: string]: unknown;
}

export interface Definition {
  StartAt: string;
  States: Record<string, State>;
  ProcessorConfig?: { Mode?: string };
  QueryLanguage?: string;
}

export const SQS_CALLBACK = 'arn:aws:states:::sqs:sendMessage.waitForTaskToken';

/** The interpreter accepts these and then ignores or mishandles them. */
const UNSUPPORTED = ['Assign', 'Arguments', 'Output', 'ItemReader', 'ItemBatcher', 'ResultWriter', 'Iterator'];

/** Every state by name, those inside a Map or a Parallel too. Throws for anything that would run differently here than on AWS. */
export function statesOf(definition: Definition): [string, State][] {
  if (definition.QueryLanguage === 'JSONata' || definition.ProcessorConfig?.Mode === 'DISTRIBUTED') {
    throw new Error('A local run supports only JSONPath and inline Maps.');
  }
  return Object.entries(definition.States).flatMap(([name, state]): [string, State][] => {
    const fault = faultOf(state);
    if (fault) throw new Error(`A local run cannot run the state "${name}": it uses ${fault}.`);
    return [[name, state], ...[state.ItemProcessor ?? state.Branches ?? []].flat().flatMap(statesOf)];
  });
}

function faultOf(state: State): string | undefined {
  const { Resource, ResultPath, QueryLanguage, ItemProcessor } = state;
  if (QueryLanguage === 'JSONata') return 'JSONata';
  if (ResultPath === '$') return 'ResultPath "$"';
  if (ItemProcessor && JSON.stringify(ItemProcessor).includes('$$.Execution.Input'))
    return "the execution's input inside a Map";
  if (Resource && Resource !== SQS_CALLBACK && !Resource.startsWith('arn:aws:lambda:')) return Resource;
  return UNSUPPORTED.find((field) => field in state);
}
