import type * as z from 'zod';

/** Throws, with a clause that says why, unless the body is whole and has this shape. */
export function readJson<Shape extends z.ZodType>(shape: Shape, body: string): z.output<Shape> {
  let json: unknown;
  try {
    json = JSON.parse(body);
  } catch {
    throw new Error(/^\s*</.test(body) ? 'it is HTML, not JSON' : 'it is not whole JSON');
  }
  const parsed = shape.safeParse(json);
  if (!parsed.success) throw new Error(`${parsed.error.issues[0]?.path.join('.') || 'it'} is missing or misshapen`);
  return parsed.data;
}
