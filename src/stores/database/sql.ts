export type Value = string | number | boolean | null;

/** A statement whose values and names are kept apart from its text until a dialect spells it. */
export class Sql {
  readonly spell: (dialect: Dialect, values: Value[]) => string;

  constructor(spell: Sql["spell"]) {
    this.spell = spell;
  }
}

/** What differs between the databases. */
export interface Dialect {
  quote(name: string): string;
  /** Counted from 1. */
  parameter(position: number): string;
  readonly begin: string;
  readonly savepoint: string;
  readonly undo: string;
  /** Absent where a savepoint needs no release. */
  readonly release?: string;
  /** What makes a SELECT hold its rows until the transaction ends: after the table's name, or after the statement. */
  readonly lockHint?: string;
  readonly lockClause?: string;
  readonly utcNow: string;
  /** Rows in one statement, within the limit on parameters. */
  readonly batch: number;
}

/** Whatever is put into the template becomes a parameter, unless it is `Sql` itself. */
export function sql(text: TemplateStringsArray, ...parts: readonly (Sql | Value)[]): Sql {
  return new Sql((dialect, values) =>
    parts.reduce<string>(
      (done, part, index) => done + spellPart(part, dialect, values) + text[index + 1],
      text[0] ?? "",
    ),
  );
}

/** A table or a column. A dot separates a schema or an alias from the rest. */
export function name(dotted: string): Sql {
  return new Sql((dialect) => dotted.split(".").map(dialect.quote).join("."));
}

export function list(parts: readonly (Sql | Value)[], separator = ", "): Sql {
  return new Sql((dialect, values) => parts.map((part) => spellPart(part, dialect, values)).join(separator));
}

export const lockHint: Sql = new Sql((dialect) => dialect.lockHint ?? "");
export const lockClause: Sql = new Sql((dialect) => dialect.lockClause ?? "");
export const utcNow: Sql = new Sql((dialect) => dialect.utcNow);

function spellPart(part: Sql | Value, dialect: Dialect, values: Value[]): string {
  return part instanceof Sql ? part.spell(dialect, values) : dialect.parameter(values.push(part));
}
