export interface QueryParameter {
  readonly name: string;
  readonly type: 'text' | 'integer' | 'number' | 'boolean';
  readonly description: string;
  /** The SQL literal in the saved text: the default, or for a required parameter an example. */
  readonly literal: string;
  readonly required: boolean;
  /** A number must lie from 0 to this. */
  readonly most?: number;
  /** A text must be one of these. */
  readonly choices?: readonly string[];
}

export function optional(
  name: string,
  type: QueryParameter['type'],
  literal: string,
  description: string,
): QueryParameter {
  return { name, type, description, literal, required: false };
}

export interface NamedQuery {
  readonly name: string;
  readonly description: string;
  /** Runs as it stands. Each parameter is in it as `placeholder` writes it. */
  readonly sql: string;
  readonly parameters: readonly QueryParameter[];
}

/**
 * A literal with the parameter's name in a comment, to be edited in Athena's console and replaced by `pka query`.
 * Athena's own `?` has no name and no default, so "every list" would need a value typed in.
 */
export function placeholder({ literal, name }: QueryParameter): string {
  return `${literal} /* ${name} */`;
}

/** What `lookup` shows of the step `s`. Columns that a query gains go last, so that no program's columns move. */
export const STANDARD = 's.pka_standard, s.uncertainty, s.charge, s.confidence';

/** Joins each value `p` to the step `s` of a compound that it counts in. An equality lets both engines join by hash. */
export const STEP_OF_VALUE = `LEFT JOIN (
  SELECT s.cid, used.row_id, s.step, ${STANDARD}
  FROM pka_consensus s CROSS JOIN UNNEST(s.row_ids) AS used (row_id)
) s ON s.row_id = p.row_id AND s.cid =`;
