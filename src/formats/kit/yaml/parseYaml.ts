import { isAlias, isMap, isScalar, isSeq, Lexer, type ParsedNode, parseDocument, type Scalar } from "yaml";
import { grouped } from "../../../wording/count.ts";
import { FormatError } from "../../format.ts";
import { nestingLimit, refuseConflicts, tooDeep } from "../guards.ts";
import type { Segment } from "../json/node.ts";
import { entryLimit, tooMany } from "../limits.ts";
import { lineAt } from "../lines.ts";

export type YamlNode = YamlScalar | YamlAlias | YamlCollection;

interface Span {
  readonly start: number;
  /** Before any comment or line break that follows. */
  readonly end: number;
  readonly isAnchored: boolean;
}

interface YamlScalar extends Span {
  /** `other`: a number, a boolean or a tagged value. */
  readonly kind: "string" | "null" | "other";
  readonly text: string;
  readonly style: Scalar.Type | undefined;
}

interface YamlAlias extends Span {
  readonly kind: "alias";
  readonly target: YamlNode;
}

export interface YamlCollection extends Span {
  readonly kind: "map" | "list";
  /** It is written in brackets. */
  readonly isFlow: boolean;
  readonly members: readonly YamlMember[];
}

export interface YamlMember {
  readonly segment: Segment;
  /** Where its key or its dash starts. */
  readonly start: number;
  /** The key as the file spells it. */
  readonly spelling: string;
  /** Behind its colon or dash. */
  readonly markEnd: number;
  readonly value: YamlNode;
  readonly comment: string | undefined;
}

export interface YamlFile {
  readonly text: string;
  /** Absent where the file has only comments and `---`. */
  readonly root: YamlCollection | undefined;
}

/** The parser needs over 30 bytes for each character in double quotes. */
const characterLimit = 16_000_000;
const valueLimit = 4_000_000;

export function parseYaml(text: string): YamlFile {
  if (text.length > characterLimit) throw new FormatError(tooMany("characters of YAML", characterLimit));
  refuseConflicts(text);
  const fail = (message: string, offset: number): never => {
    throw new FormatError(message, lineAt(text, offset));
  };
  // The parser does not take a lone CR for a line end. The check for repeated keys is quadratic.
  const source = text.replace(/\r(?!\n)/g, "\n");
  refuseOversized(source);
  const document = parseDocument(source, {
    uniqueKeys: false,
    prettyErrors: false,
    keepSourceTokens: true,
    merge: false,
  });
  const [error] = document.errors;
  if (error?.code === "MULTIPLE_DOCS") fail("The file holds more than one YAML document. Keep one.", error.pos[0]);
  if (error)
    fail(error.code === "RESOURCE_EXHAUSTION" ? tooDeep : `The YAML is malformed: ${error.message}.`, error.pos[0]);

  const anchors = new Map<string, YamlNode>();
  const convert = (node: ParsedNode | null, at: number, depth: number): YamlNode => {
    if (depth > nestingLimit) fail(tooDeep, at);
    if (!node) return { kind: "null", text: "", style: undefined, start: at, end: at, isAnchored: false };
    const [start, end] = node.range;
    if (isAlias(node)) {
      const target = anchors.get(node.source) ?? fail(`*${node.source} has no finished anchor above it.`, start);
      return { kind: "alias", target, start, end, isAnchored: false };
    }
    const converted = isScalar(node) ? scalarOf(source, node, at) : collectionOf(node, depth);
    if (node.anchor) anchors.set(node.anchor, converted);
    return converted;
  };

  const collectionOf = (node: ParsedNode, depth: number): YamlCollection => {
    const members: YamlMember[] = [];
    if (isMap(node)) {
      for (const { key, value, srcToken } of node.items) {
        if (!isScalar(key))
          return fail("A key is a list, a map or an alias. Write it as a text.", key?.range[0] ?? node.range[0]);
        const [keyStart, keyEnd] = key.range;
        const colon = srcToken?.sep?.find(({ type }) => type === "map-value-ind");
        const markEnd = colon ? colon.offset + 1 : keyEnd;
        const start =
          srcToken?.start.find(({ type }) => /^(?:explicit-key-ind|anchor|tag)$/.test(type))?.offset ?? keyStart;
        const above = key.commentBefore ?? (members.length === 0 && depth > 0 ? node.commentBefore : undefined);
        const comment =
          [above, isScalar(value) && value.comment].filter(Boolean).join("\n").replace(/^ +/gm, "").trim() || undefined;
        const spelling = source.slice(keyStart, keyEnd);
        members.push({
          segment: key.source,
          start,
          spelling,
          markEnd,
          value: convert(value, markEnd, depth + 1),
          comment,
        });
      }
    } else if (isSeq(node)) {
      const tokens = node.srcToken?.type === "block-seq" ? node.srcToken.items : [];
      const dashes = tokens.flatMap((item) => item.start.filter(({ type }) => type === "seq-item-ind"));
      for (const [segment, item] of node.items.entries()) {
        const start = dashes[segment]?.offset ?? item.range[0];
        const markEnd = start + (dashes[segment] ? 1 : 0);
        members.push({
          segment,
          start,
          spelling: "",
          markEnd,
          value: convert(item, markEnd, depth + 1),
          comment: undefined,
        });
      }
    }
    const isFlow = "flow" in node && node.flow === true;
    const end = isFlow ? node.range[1] : (members.at(-1)?.value.end ?? node.range[1]);
    return {
      kind: isMap(node) ? "map" : "list",
      isFlow,
      members,
      start: node.range[0],
      end,
      isAnchored: Boolean(node.anchor),
    };
  };

  const root = convert(document.contents, 0, 0);
  if (isCollection(root)) return { text, root };
  return root.kind === "null" && root.start === root.end
    ? { text, root: undefined }
    : fail("Expected keys and their texts.", root.start);
}

/** The parser needs kilobytes for each key or item, and seconds for a huge value, so they are measured before it runs. */
function refuseOversized(source: string): void {
  const mark = /[:,?[{]|-\s/g;
  let marks = 0;
  while (marks <= entryLimit && mark.test(source)) marks++;
  if (marks <= entryLimit && source.length <= valueLimit) return;
  // Marks may stand in texts too, so only the lexer can tell. A pair in braces has a colon and a comma.
  let [keysAndItems, commas] = [0, 0];
  for (const token of new Lexer().lex(source)) {
    if (token === ":" || token === "-" || token === "?" || token === "[") keysAndItems++;
    else if (token === "," || token === "{") commas++;
    if (Math.max(keysAndItems, commas) > entryLimit) throw new FormatError(tooMany("entries", entryLimit));
    if (token.length > valueLimit)
      throw new FormatError(`A YAML value may have at most ${grouped(valueLimit)} characters.`);
  }
}

function scalarOf(text: string, node: Scalar.Parsed, at: number): YamlScalar {
  const { value, tag, type: style, anchor, range } = node;
  const isText = typeof value === "string" && (!tag || /^!$|:str$/.test(tag));
  const isBare = range[0] === range[1] && !anchor && !tag;
  let [start, end] = isBare ? [at, at] : range;
  // A block scalar's range takes in its last line break, and the blank lines that `|+` keeps.
  if (style?.startsWith("BLOCK"))
    end = start + text.slice(start, end).replace(/(?<!\s)([ \t]*)(?:\r?\n[ \t]*)+$/, "$1").length;
  const kind = isText ? "string" : value === null ? "null" : "other";
  return { kind, text: isText ? value : text.slice(start, end), style, start, end, isAnchored: Boolean(anchor) };
}

export function isCollection(node: YamlNode | undefined): node is YamlCollection {
  return node?.kind === "map" || node?.kind === "list";
}

export function resolved(node: YamlNode): YamlNode {
  return node.kind === "alias" ? node.target : node;
}

export function isMerge({ spelling }: YamlMember): boolean {
  return spelling === "<<";
}

const known = new WeakMap<YamlNode, ReadonlyMap<Segment, YamlMember>>();

/** The members that count: of a repeated key the last, and what `<<` brings in unless the map has it itself. */
export function membersOf(given: YamlNode | undefined): ReadonlyMap<Segment, YamlMember> {
  const node = given && resolved(given);
  if (!isCollection(node)) return new Map();
  const remembered = known.get(node);
  if (remembered) return remembered;
  const members = new Map<Segment, YamlMember>();
  for (const member of node.members) {
    const { value } = member;
    if (!isMerge(member)) members.set(member.segment, member);
    else {
      const maps = value.kind === "list" ? value.members.map((each) => each.value) : [value];
      for (const map of maps)
        for (const [segment, merged] of membersOf(map)) if (!members.has(segment)) members.set(segment, merged);
    }
  }
  known.set(node, members);
  return members;
}
