const templateFields = ["@mt", "MessageTemplate"];
const messageFields = ["Message", "message", "@m", "RenderedMessage", "msg"];

/**
 * The message of a line that holds a JSON event: .NET's JSON console, Serilog's formats, and those that name it
 * `message` or `msg`. `undefined` for any other line.
 */
export function messageOfJson(line: string): string | undefined {
  // An indented event has its message on a line of its own.
  const isMember = /^\s*"Message": "/.test(line);
  const start = isMember ? 0 : line.search(/\{\s*"/);
  if (start < 0) return undefined;
  const event = parse(isMember ? `{${line.replace(/,\s*$/, "")}}` : line.slice(start));
  const field = (names: readonly string[]): string | undefined =>
    names.map((name) => event?.[name]).find((value) => typeof value === "string");
  const template = field(templateFields);
  if (template === undefined) return withPlainValues(field(messageFields), event?.["@m"] ? event : {});
  const values = (event?.Properties ?? event) as Record<string, unknown>;
  return template.replace(/\{[@$]?(\w+)(?::\w+)?\}/g, (hole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : hole,
  );
}

/** Serilog renders each string in quotes, in a way that cannot be undone without the value. */
function withPlainValues(message: string | undefined, values: Record<string, unknown>): string | undefined {
  let plain = message;
  for (const value of Object.values(values)) {
    if (typeof value === "string") plain = plain?.replace(`"${value.replaceAll('"', '\\"')}"`, () => value);
  }
  return plain;
}

function parse(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
