/** `{DynamicResource Title}`, or `{l:Text Name=Title}`. */
export interface MarkupExtension {
  /** Without its namespace's prefix or the suffix `Extension`. */
  readonly name: string;
  readonly hasPrefix: boolean;
  /** By name. The first that has no name is under `""`. One that is an extension itself is `undefined`. */
  readonly arguments: ReadonlyMap<string, string | undefined>;
}

interface Open {
  readonly written: string;
  readonly arguments: Map<string, string | undefined>;
  name: string;
  value: string | undefined;
}

const token = /\{\s*([\p{L}_][\p{L}\p{N}_:.]*)|\{[^{}]*\}|'((?:\\.|[^'\\])*)'|"([^"]*)"|\\.|[,=}]|[^{}'",=\\]+|./gsu;

/** Every extension in an attribute's value, the inner ones first. */
export function markupExtensions(value: string): MarkupExtension[] {
  if (!/^\s*\{(?!\})/.test(value)) return [];
  const found: MarkupExtension[] = [];
  const stack: Open[] = [];
  for (const [text, opened, single, double] of value.matchAll(token)) {
    const open = stack.at(-1);
    if (opened) {
      if (open) open.value = undefined;
      stack.push({ written: opened, arguments: new Map(), name: "", value: "" });
    } else if (!open) break;
    else if (text === "=" && open.name === "") [open.name, open.value] = [open.value?.trim() ?? "", ""];
    else if (text === "," || text === "}") {
      if (!open.arguments.has(open.name) && open.value !== "") open.arguments.set(open.name, open.value?.trim());
      [open.name, open.value] = ["", ""];
      if (text === "}") found.push(extensionNamed(open.written, open.arguments));
      if (text === "}") stack.pop();
    } else if (open.value !== undefined) open.value += (single ?? double ?? text).replace(/\\(.)/gs, "$1");
  }
  return found;
}

export function extensionNamed(written: string, given: MarkupExtension["arguments"]): MarkupExtension {
  return { name: written.replace(/^.*:|Extension$/g, ""), hasPrefix: written.includes(":"), arguments: given };
}
