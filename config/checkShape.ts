import * as v from "valibot";
import { type Key, keyName } from "../src/catalog/key.ts";
import { nearest } from "../src/wording/nearest.ts";
import type { WrittenSettings } from "./settings.ts";

/** What is wrong with one setting. The message never repeats a value, which could be a secret. */
export interface SettingFault {
  readonly path: Key;
  readonly message: string;
}

/** The parts of a valibot schema that hold other schemas. */
interface Shape {
  readonly entries?: Readonly<Record<string, Shape>>;
  readonly item?: Shape;
  readonly wrapped?: Shape;
}

const expectations: Readonly<Record<string, string>> = {
  string: "a text in quotes",
  non_empty: "a text that is not empty",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  strict_object: "an object in { }",
  record: "an object in { }",
};

export function checkShape(
  value: unknown,
  schema: v.GenericSchema<unknown, WrittenSettings>,
): { settings: WrittenSettings } | { fault: SettingFault } {
  if (Array.isArray(value)) return { fault: { path: [], message: "The settings must be an object in { }." } };
  const result = v.safeParse(schema, value);
  if (result.success) return { settings: result.output };
  // A mistyped name also makes the right one absent; the first is the more useful to hear.
  const issue = result.issues.find((each) => each.expected === "never") ?? result.issues[0];
  const path = (issue.path ?? []).map((step) => step.key as string | number);
  return { fault: { path, message: describe(issue, path, schema as Shape) } };
}

function describe(issue: v.BaseIssue<unknown>, path: Key, schema: Shape): string {
  const name = path.length > 0 ? `"${keyName(path)}"` : "The settings";
  if (issue.expected === "never") {
    const known = namesAt(path.slice(0, -1), schema).filter((each) => each !== "$schema");
    const meant = nearest(String(path.at(-1)), known);
    return `Unknown setting ${name}. ${meant ? `Did you mean "${meant}"?` : `The settings here are ${known.join(", ")}.`}`;
  }
  if (issue.input === undefined) return `${name} is required.`;
  const expected = expectations[issue.type] ?? issue.expected;
  return expected ? `${name} must be ${expected}.` : `${name} is not valid.`;
}

function namesAt(path: Key, schema: Shape): string[] {
  let shape: Shape | undefined = schema;
  for (const segment of path) {
    shape = typeof segment === "number" ? shape?.item : shape?.entries?.[segment];
    shape = shape?.wrapped ?? shape;
  }
  return Object.keys(shape?.entries ?? {});
}
