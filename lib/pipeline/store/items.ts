import { createHash } from 'node:crypto';

/** DynamoDB limits a key to 1,024 or 2,048 bytes, so a long text is keyed by its hash. */
export function itemKey(text: string): string {
  return Buffer.byteLength(text) <= 1024 ? text : `sha256:${createHash('sha256').update(text).digest('hex')}`;
}

/** Gives null where the write's condition did not hold. */
export async function conditionally<Result>(write: Promise<Result>): Promise<Result | null> {
  try {
    return await write;
  } catch (error) {
    if ((error as Error).name === 'ConditionalCheckFailedException') return null;
    throw error;
  }
}
