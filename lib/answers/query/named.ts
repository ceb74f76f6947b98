import { BadInput } from '../../contracts/errors.ts';
import { placeholder } from '../../contracts/queries/named-query.ts';
import { NAMED_QUERIES, type NamedQuery, type QueryParameter } from '../../contracts/queries.ts';
import { listed } from '../../contracts/words.ts';
import type { QueryEngine } from './engine.ts';
import { nearest } from './mistakes.ts';
import { sqlText } from './sql.ts';

const NUMBERS = {
  integer: { pattern: /^\d{1,18}$/, noun: 'a whole number' },
  number: { pattern: /^[+-]?(\d{1,18}(\.\d{0,18})?|\.\d{1,18})$/, noun: 'a number' },
};

/** The SQL of a named query with its parameters bound. Anything but a single word is SQL already. */
export function resolveSql(nameOrSql: string, params: Record<string, string>): string {
  const word = nameOrSql.trim();
  if (!/^\w[\w.-]*$/.test(word)) {
    if (Object.keys(params).length > 0) throw new BadInput('--param works only with a named query, not with SQL.');
    return nameOrSql;
  }
  return bound(namedQuery(word), new Map(Object.entries(params)));
}

export async function requireList(engine: QueryEngine, name: string): Promise<void> {
  const names = (await engine.query('SELECT DISTINCT list FROM compounds ORDER BY list')).rows.map(
    ({ list }) => `"${list}"`,
  );
  if (names.includes(`"${name}"`)) return;
  const help = names.length > 0 ? `choose ${listed(names, 'or')}` : 'no list has been run yet';
  throw new BadInput(`There is no list named "${name}"; ${help}.`);
}

function namedQuery(word: string): NamedQuery {
  const wanted = word.toLowerCase().replaceAll('_', '-');
  const query = NAMED_QUERIES.find(({ name }) => name === wanted);
  if (query) return query;
  const names = NAMED_QUERIES.map(({ name }) => name);
  const near = nearest(wanted, names);
  const help = near.length > 0 ? `did you mean ${listed(near, 'or')}?` : `give SQL or one of ${listed(names, 'or')}.`;
  throw new BadInput(`There is no query named "${word}"; ${help}`);
}

function bound({ name, sql, parameters }: NamedQuery, values: Map<string, string>): string {
  const names = parameters.map((parameter) => parameter.name);
  const unknown = [...values.keys()].find((key) => !names.includes(key));
  if (unknown !== undefined) {
    throw new BadInput(`The query ${name} has no parameter "${unknown}"; it takes ${listed(names) || 'none'}.`);
  }

  const literals = new Map<string, string>();
  for (const parameter of parameters) {
    const value = values.get(parameter.name);
    if (value !== undefined) literals.set(placeholder(parameter), literalOf(parameter, value));
    else if (parameter.required) {
      const example = `--param ${parameter.name}=${parameter.literal.replaceAll("'", '')}`;
      throw new BadInput(`The query ${name} needs the parameter ${parameter.name}, as in ${example}.`);
    }
  }
  // One pass, so that a value which looks like a placeholder is never replaced in its turn.
  return sql.replace(/('[^']*'|[\d.]+|false) \/\* \w+ \*\//g, (found) => literals.get(found) ?? found);
}

function literalOf({ name, type, most, choices }: QueryParameter, value: string): string {
  if (choices && !choices.includes(value))
    throw new BadInput(`The parameter ${name} must be ${listed(choices, 'or')}, not "${value}".`);
  if (type === 'text') return sqlText(value);
  if (type === 'boolean') {
    if (/^(true|yes|1|false|no|0)$/i.test(value.trim())) return String(/^[ty1]/i.test(value.trim()));
    throw new BadInput(`The parameter ${name} must be true or false, not "${value}".`);
  }
  const { pattern, noun } = NUMBERS[type];
  if (!pattern.test(value.trim())) throw new BadInput(`The parameter ${name} must be ${noun}, not "${value}".`);
  if (most !== undefined && (Number(value) < 0 || Number(value) > most))
    throw new BadInput(`The parameter ${name} must be from 0 to ${most}, not ${value}.`);
  return value.trim();
}
