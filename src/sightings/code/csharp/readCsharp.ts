import type { Node, Parser, Tree } from "web-tree-sitter";
import { isGenerated } from "../generatedMark.ts";
import { findListed, type ListedFunction } from "../listedFunctions.ts";
import { excerpt } from "../spelling.ts";
import { classReads } from "./classReads.ts";
import { argumentsOf, Expressions, nameOf, partsOf } from "./Expressions.ts";
import type { CsharpFacts, TypeFacts, TypeRef, Use, WantedNames } from "./facts.ts";
import { lineMethods } from "./lexical.ts";
import { localizerMethods } from "./localizers.ts";
import { readAbp } from "./readAbp.ts";
import { type ParsedFile, readType } from "./readType.ts";
import { Scopes } from "./Scopes.ts";
import { type Local, Variables } from "./Variables.ts";

const accesses = ["invocation_expression", "element_access_expression", "conditional_access_expression"];
const generatedManager = /new (?:global::)?System\.Resources\.ResourceManager\("([^"]+)", typeof\(/;

/** Reads what can be parsed of a file. */
export function readCsharp(parser: Parser, code: string, file: string, wanted: WantedNames): CsharpFacts {
  const tree = parse(parser, code);
  try {
    const root = tree.rootNode;
    const scopes = new Scopes(root, file);
    const variables = new Variables(root);
    const parsed = { scopes, variables, expressions: new Expressions(scopes, variables) };
    const types = scopes.types.map(({ node, name }) => readType(node, name, parsed));
    if (root.namedChildren.some((child) => child.type === "global_statement")) types.push(program(file));
    const calls = root.descendantsOfType(accesses);
    // A generated class looks up all its keys, whether or not anything reads them.
    const isClass =
      isGenerated(code) || (/\.designer\.cs$/i.test(file) && /\bstatic\s+[\w.:]*ResourceManager\b/.test(code));
    return {
      file,
      types,
      globalUsings: scopes.globalUsings,
      uses: isClass ? [] : calls.flatMap((node) => useOf(node, parsed, wanted.functions) ?? []),
      classReads: isClass ? [] : classReads(root, wanted.classes, parsed),
      isGenerated: isClass,
      abp: /AddVirtualJson|AddBaseTypes|LocalizationResource/.test(code) ? readAbp(root, calls, parsed) : undefined,
      ...(/Locali[sz]/.test(code) ? registrations(root, calls, scopes) : { localizesAnnotations: false }),
      generatedFrom: /\.designer\.cs$/i.test(file) ? generatedManager.exec(code)?.[1] : undefined,
      faultLine: faultLine(root),
    };
  } finally {
    tree.delete();
  }
}

function parse(parser: Parser, code: string): Tree {
  const tree = parser.parse(code);
  if (!tree) throw new Error("The C# parser has no grammar.");
  const plain = tree.rootNode.hasError ? firstBranches(code) : code;
  if (plain === code) return tree;
  tree.delete();
  return parse(parser, plain);
}

/** The grammar takes `#if` only around whole constructs. Elsewhere the file is read as if every condition held. */
function firstBranches(code: string): string {
  const skipping: boolean[] = [];
  return code.replace(/^.+$/gm, (line) => {
    const directive = /^\s*#\s*(if|elif|else|endif)\b/.exec(line)?.[1];
    if (directive === "if") skipping.push(false);
    else if (directive) skipping.splice(-1, 1, ...(directive === "endif" ? [] : [true]));
    return directive || skipping.includes(true) ? "" : line;
  });
}

function useOf(
  node: Node,
  { expressions, scopes, variables }: ParsedFile,
  functions: readonly ListedFunction[],
): Use | undefined {
  const { target, name, list } = partsOf(node);
  if (!list) return undefined;
  const method = name ? nameOf(name) : "[]";
  const listed =
    functions.length > 0 ? findListed([target?.text, name && method].filter(Boolean).join("."), functions) : undefined;
  const first = list.firstNamedChild?.type === "argument" ? list.firstNamedChild.lastChild : argumentsOf(list)[0];
  // DbLocalizationProvider takes `() => Texts.Title`, whose key its class declares.
  if ((first?.type === "integer_literal" && method !== "Plural") || first?.type === "lambda_expression")
    return undefined;
  const isLine = lineMethods.has(method);
  // Any method that is given a text may turn out to wrap a localizer.
  const mayWrap = !isLine && first?.type.endsWith("string_literal");
  // Many a class has a `Create`. ABP's takes the resource as a type argument.
  const isOtherCreate = method === "Create" && name?.type !== "generic_name";
  const isKnown = (): boolean =>
    /FindResource$/.test(method) || localizerMethods.has(method) || (isLine && endsLine(node));
  if (!listed && !mayWrap && (isOtherCreate || !isKnown())) return undefined;
  const call = expressions.of(node);
  if (call.kind !== "call") return undefined;
  const scope = scopes.at(node);
  const wrapper = first?.type === "identifier" ? wrapperOf(variables.local(first.text, first)) : undefined;
  return {
    call,
    scope,
    line: (first ?? list).startPosition.row + 1,
    source: excerpt(((!isLine && first) || node).text),
    listed,
    wrapper: wrapper && scope.type ? { type: scope.type, name: wrapper } : undefined,
  };
}

/** The name of the method or indexer whose first parameter this is. */
function wrapperOf(local: Local | undefined): string | undefined {
  if (local?.node.type !== "parameter" || local.node.previousNamedSibling) return undefined;
  const { owner } = local;
  if (owner.type === "indexer_declaration") return "[]";
  return owner.type === "method_declaration" ? owner.childForFieldName("name")?.text : undefined;
}

function endsLine(node: Node): boolean {
  for (let step = node.parent; step?.type === "member_access_expression"; step = step.parent?.parent ?? null) {
    if (lineMethods.has(step.childForFieldName("name")?.text ?? "")) return false;
    if (step.parent?.type !== "invocation_expression") break;
  }
  return true;
}

function registrations(
  root: Node,
  calls: readonly Node[],
  scopes: Scopes,
): Pick<
  CsharpFacts,
  "localizesAnnotations" | "usesDatabase" | "annotationResource" | "annotationName" | "defaultResource"
> {
  const names = calls.flatMap((node) => partsOf(node).name ?? []);
  const typeGiven = (method: string): TypeRef | undefined =>
    names.flatMap((name) => (nameOf(name) === method ? scopes.typeRef(name).arguments : []))[0];
  const provider = root
    .descendantsOfType("assignment_expression")
    .find((node) => node.firstChild?.text.endsWith("DataAnnotationLocalizerProvider"));
  // The type is often named before the assignment, to find its assembly.
  const block = provider?.parent?.parent;
  const named = [provider, block].flatMap((node) => node?.descendantsOfType("typeof_expression") ?? []);
  const shared =
    /Create\(\s*\w+\s*\)/.test(provider?.text ?? "") && !provider?.text.includes("typeof")
      ? undefined
      : named[0]?.childForFieldName("type");
  const defaultResource = typeGiven("AddXLocalizer");
  return {
    localizesAnnotations: names.some((name) =>
      /^Add(DataAnnotationsLocalization|MvcLocalization|X(Db)?Localizer\w*)$/.test(nameOf(name)),
    ),
    usesDatabase: names.some((name) => nameOf(name).startsWith("AddXDbLocalizer")),
    annotationResource: shared
      ? scopes.typeRef(shared)
      : (typeGiven("AddDataAnnotationsLocalization") ?? defaultResource),
    annotationName: shared ? /Create\(\s*"([^"\\]+)"\s*,/.exec(provider?.text ?? "")?.[1] : undefined,
    defaultResource,
  };
}

/** The class that the compiler puts top-level statements in. */
function program(file: string): TypeFacts {
  return {
    name: "Program",
    file,
    isEnum: false,
    isGeneric: false,
    isAbstract: false,
    bases: [],
    attributes: [],
    members: [],
  };
}

function faultLine(root: Node): number | undefined {
  if (!root.hasError) return undefined;
  let node = root;
  for (
    let child: Node | undefined = root;
    child;
    child = child.children.find((each) => each.hasError || each.isMissing)
  ) {
    node = child;
  }
  return node.startPosition.row + 1;
}
