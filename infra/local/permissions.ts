import type { Template } from './template.ts';

/** An AWS call as IAM sees it. */
export interface Access {
  role: string;
  action: string;
  resources: string[];
}

interface Statement {
  Effect: string;
  Action: string | string[];
  Resource: string | string[];
  Condition?: unknown;
}

/** The person at the keyboard, who may do anything. */
export const USER = 'user';

export type Authoriser = (access: Access) => string | null;

/** Gives the reason where a role's policies do not grant a call. It knows plain Allow statements, and refuses others. */
export function authoriserFor(template: Template): Authoriser {
  const policies = template.all<{ Roles: string[]; PolicyDocument: { Statement: Statement[] } }>('AWS::IAM::Policy');
  const grants = policies.flatMap(({ Roles, PolicyDocument }) =>
    PolicyDocument.Statement.map(({ Effect, Action, Resource, Condition }) => {
      if (Effect !== 'Allow' || Condition || !Action || !Resource)
        throw new Error('A local run checks only plain Allow statements.');
      return { roles: Roles, action: patternOf(Action), resource: patternOf(Resource) };
    }),
  );
  return ({ role, action, resources }) => {
    if (role === USER) return null;
    const granted = grants.filter((grant) => grant.roles.includes(role) && grant.action.test(action));
    const denied = resources.find((resource) => !granted.some((grant) => grant.resource.test(resource)));
    return denied === undefined ? null : `${role} is not authorized to perform ${action} on ${denied}`;
  };
}

function patternOf(wildcards: string | string[]): RegExp {
  const choices = [wildcards].flat().map((text) => text.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*'));
  return new RegExp(`^(?:${choices.join('|')})$`, 's');
}
