declare module 'dynalite' {
  import type { Server } from 'node:http';

  export default function dynalite(options: { path: string; createTableMs: number }): Server;
}

declare module 'dynalite/db/index.js' {
  export type Done = (error: unknown, result?: unknown) => void;
  export type Operation = { type: 'put'; key: string; value: unknown };

  /** With dynalite's callbacks in place of some promises. */
  export interface Level {
    status: string;
    open(): Promise<void>;
    close(): Promise<void>;
    get(key: string, done: Done): void;
    getSync(key: string): unknown;
    put(key: string, value: unknown, done: Done): void;
    batch(operations: Operation[], done: Done): void;
    keys(range: { gte: string; lt: string }): { all(): Promise<string[]> };
  }

  const db: {
    create(options: { path: string }): { db: Level };
    queryTable(store: { db: Level }, table: unknown, request: Record<string, unknown>, ...rest: unknown[]): void;
  };
  export default db;
}

declare module 'dynalite/validations/*' {
  const exported: {
    types: object;
    checkTypes(request: object, types: object): object;
    validateAttributeValue(value: Record<string, unknown>): string | undefined;
  };
  export default exported;
}
