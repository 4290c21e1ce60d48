import { countArgument } from "../count.ts";
import type { MessageRules } from "../message.ts";
import { isWords, joinWords, type Part, placeholdersOf } from "../segment.ts";
import type { Choice, Cursor, Node, Selector } from "../syntax.ts";

/** One of the texts between pipes. */
export interface PipeForm {
  /** Its interval, such as `[2,*]`, or else its position among the forms that have none. */
  readonly label: string;
  readonly interval: string | undefined;
  readonly parts: readonly Part[];
}

/** How a runtime reads `one apple|many apples`. */
export interface PipeDialect {
  /** Sticky. Matches the interval that may begin a form. */
  readonly interval?: RegExp;
  /** Sticky. Matches a pipe that is part of the text. */
  readonly escapedPipe?: RegExp;
  /** The arguments that the runtime gives every plural. */
  readonly passed?: readonly string[];
  /** The forms that the target needs. `undefined`: the same as the source has. */
  choices(forms: readonly PipeForm[], rules: MessageRules): Choice[] | undefined;
  /** Why the runtime would throw on these forms. */
  fault?(forms: readonly PipeForm[], culture: string): string | undefined;
}

const identity = { kind: "selector", id: "|", argument: "", type: "select", offset: 0 } as const;

/** Reads a text that has pipes as one selector, with a branch for each form. */
export function readPipes(cursor: Cursor, dialect: PipeDialect): Node[] | undefined {
  if (!cursor.take(/(?=[^|]*\|)/y)) return undefined;
  const forms: PipeForm[] = [];
  const spacing = new Map<string, Spacing>();
  let position = 0;
  do {
    const { interval, parts, ...around } = readForm(cursor, dialect);
    const label = interval ?? String(position++);
    if (spacing.has(label)) cursor.fail(`it has two forms for ${label}`);
    forms.push({ label, interval, parts });
    spacing.set(label, around);
  } while (cursor.take(/\|/y));

  const [first] = spacing.values();
  if (forms.length === 1 && first) {
    const lead: Part = first.before.trim() ? { kind: "mark", raw: first.before } : first.before;
    return joinWords([lead, ...(forms[0]?.parts ?? []), first.after]);
  }
  const selector: Selector = {
    ...identity,
    isWholeText: true,
    passed: dialect.passed,
    argument: countOf(forms) ?? "",
    branches: new Map(forms.map(({ label, parts }) => [label, parts])),
    choices: (rules) => dialect.choices(forms, rules) ?? forms.map(({ label }) => ({ label, from: [label] })),
    faultIn: (culture) => dialect.fault?.(forms, culture),
    print: (texts) => printForms(texts, spacing),
  };
  return [selector];
}

/** The argument that shows the number. */
export function countOf(forms: readonly PipeForm[]): string | undefined {
  return countArgument(forms.flatMap(({ parts }) => placeholdersOf(parts).flatMap(({ argument }) => argument ?? [])));
}

/** What stands around a form's words: white space, and before them its interval. */
interface Spacing {
  readonly before: string;
  readonly after: string;
}

function readForm(cursor: Cursor, dialect: PipeDialect): Spacing & Omit<PipeForm, "label"> {
  const space = (): string => cursor.take(/\s*/y)?.[0] ?? "";
  const lead = space();
  const interval = dialect.interval && cursor.take(dialect.interval)?.[0];
  const before = lead + (interval ?? "") + space();
  // These syntaxes have no selectors within a form.
  const parts = cursor.branch(identity, "|") as Part[];
  for (let pipe = escapedPipeAt(cursor, dialect); pipe; pipe = escapedPipeAt(cursor, dialect)) {
    parts.push({ kind: "mark", raw: pipe }, ...(cursor.branch(identity, "|") as Part[]));
  }
  const last = parts.at(-1);
  if (!isWords(last)) return { interval, before, after: "", parts };
  const words = last.trimEnd();
  return { interval, before, after: last.slice(words.length), parts: joinWords(parts.with(-1, words)) };
}

function escapedPipeAt(cursor: Cursor, { escapedPipe }: PipeDialect): string | undefined {
  return escapedPipe && cursor.take(escapedPipe)?.[0];
}

/** A form that the source lacks is spaced as the source's first pipe is. */
function printForms(texts: ReadonlyMap<string, string>, source: ReadonlyMap<string, Spacing>): string {
  const all = [...source.values()];
  const spaceOf = (spacing: Spacing | undefined): string => /^\s*/.exec(spacing?.before ?? "")?.[0] ?? "";
  const isSameShape = texts.size === source.size && [...texts.keys()].every((label) => source.has(label));
  return [...texts]
    .map(([label, text], index) => {
      const own = source.get(label);
      if (isSameShape && own) return own.before + text + own.after;
      const before = spaceOf(all[Math.min(index, 1)]) + (own?.before.trimStart() ?? "");
      return before + text + (index === texts.size - 1 ? all.at(-1) : all[0])?.after;
    })
    .join("|");
}
