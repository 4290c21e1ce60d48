import type { Dialect, Sql, Value } from "./sql.ts";

export type Row = Readonly<Record<string, unknown>>;

export interface Connection {
  readonly dialect: Dialect;
  send(text: string, values: readonly Value[]): Promise<readonly Row[]>;
  /** Undoes a transaction that is still open. */
  close(): Promise<void>;
}

export type Driver = (url: string, root: string) => Promise<Connection>;

export const connectMs = 10_000;
export const statementMs = 60_000;

export function query(connection: Connection, statement: Sql): Promise<readonly Row[]> {
  const values: Value[] = [];
  return connection.send(statement.spell(connection.dialect, values), values);
}

/** MySQL gives a `BIT(1)` as bytes. */
export function isTrue(value: unknown): boolean {
  return value instanceof Uint8Array ? value.some(Boolean) : Number(value) !== 0;
}

export function textOf(value: unknown): string {
  return value instanceof Uint8Array ? new TextDecoder().decode(value) : String(value ?? "");
}
