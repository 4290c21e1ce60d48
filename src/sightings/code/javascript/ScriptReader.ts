import type { CallExpression, JSXElement, Node, OptionalCallExpression, TaggedTemplateExpression } from "@babel/types";
import type { CodeSighting } from "../codeScan.ts";
import { findListed, type ListedFunction } from "../listedFunctions.ts";
import { excerpt, joined, type Spelling, spelled, unknown } from "../spelling.ts";
import { Scope } from "./Scope.ts";
import { isFromLingui, linguiText, splitMetadata, templateText } from "./sourceTexts.ts";
import { childrenOf, lastName, pathOf, propertiesOf, unwrap } from "./syntax.ts";
import { isServiceCall, isTranslatorName, paraglideKey, type Translator, translatorOf } from "./translators.ts";
import { transText } from "./transText.ts";

/** What one script says, before the options of i18next, which any file may hold, are applied. */
export interface ScriptFacts {
  readonly file: string;
  readonly lookups: Lookup[];
  readonly setups: Setup[];
  /** The namespaces of each `withTranslation`, which hands a component its `t`. */
  readonly handed: (string | undefined)[][];
  /** The `template` of each Angular component. */
  readonly templates: { readonly line: number; readonly markup: string }[];
  definesMessages: boolean;
}

export interface Lookup
  extends Translator,
    Pick<CodeSighting, "line" | "text" | "suffixes" | "isUnsure" | "isFlat" | "names" | "guess"> {
  readonly keys: readonly Spelling[];
  readonly source: string;
  /** It passes a descriptor from another file, whose `defineMessages` has the key. */
  readonly isImported?: boolean;
}

/** The options of `i18next.init`. */
export interface Setup {
  readonly defaultNamespace?: string;
  readonly fallbacks: readonly (string | undefined)[];
  /** Empty where it is turned off. */
  readonly separator?: string;
  readonly isFlat: boolean;
}

const opensScope = /Function|Method$|^(Program|BlockStatement|For\w*Statement|SwitchStatement|CatchClause|\w+Block)$/;

/** Finds the look-ups of i18next, FormatJS and their like in a syntax tree. */
export class ScriptReader {
  readonly #code: string;
  readonly #functions: readonly ListedFunction[];
  readonly #facts: ScriptFacts;
  /** Where the last of Lingui's plurals or choices ends. A message inside it is part of it. */
  #choiceEnd = 0;

  constructor(code: string, file: string, functions: readonly ListedFunction[]) {
    this.#code = code;
    this.#functions = functions;
    this.#facts = { file, lookups: [], setups: [], handed: [], templates: [], definesMessages: false };
  }

  read(program: Node): ScriptFacts {
    // A name may be used above its declaration, so all are declared before any is looked up.
    const candidates: [CallExpression | OptionalCallExpression | JSXElement | TaggedTemplateExpression, Scope][] = [];
    const pending: [Node, Scope][] = [[program, new Scope()]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, outer] = next;
      outer.declare(node);
      const scope = opensScope.test(node.type) ? new Scope(outer) : outer;
      if (scope !== outer && "params" in node) for (const parameter of node.params) scope.bind(parameter, {});
      if (
        node.type === "CallExpression" ||
        node.type === "OptionalCallExpression" ||
        node.type === "JSXElement" ||
        node.type === "TaggedTemplateExpression"
      ) {
        candidates.push([node, scope]);
      }
      for (const child of childrenOf(node).reverse()) pending.push([child, scope]);
    }
    for (const [node, scope] of candidates) {
      if (node.type === "JSXElement") this.#element(node, scope);
      else if (node.type === "TaggedTemplateExpression") this.#tagged(node, scope);
      else this.#call(node, scope);
    }
    return this.#facts;
  }

  #call({ callee, arguments: [first, second, third] }: CallExpression | OptionalCallExpression, scope: Scope): void {
    const generated = paraglideKey(callee, scope);
    if (generated) this.#add(callee, { keys: generated, names: "identifier", isFlat: true });
    if (!first || generated) return;
    const name = importedName(callee, scope);
    const translator = translatorOf(callee, scope);
    const listed = findListed(pathOf(callee), this.#functions);
    if (name.startsWith("defineMessage")) this.#facts.definesMessages = true;
    if (isFromLingui(callee, scope) && name !== "t" && name !== "_") this.#linguiCall(name, first, scope);
    else if (name === "formatMessage" || name === "defineMessage") this.#descriptor(first, scope);
    else if (name === "defineMessages") this.#definitions(first, second, scope);
    else if (name === "withTranslation") this.#facts.handed.push(scope.texts(first));
    else if (name === "init") this.#setup(scope.properties(first), scope, pathOf(callee));
    else if (name === "Component") this.#component(scope.properties(first).get("template"));
    else if (listed?.prefix) this.#add(first, { keys: joined([spelled(listed.prefix), scope.spellings(first)]) });
    else if (isServiceCall(callee)) {
      // Given several keys, it translates them all.
      const node = unwrap(first);
      const keys = node.type === "ArrayExpression" ? node.elements.flatMap((each) => each ?? []) : [node];
      for (const key of keys) this.#add(key, { keys: scope.spellings(key) });
    } else if (name === "$te") this.#add(first, { keys: scope.spellings(first), isUnsure: true });
    else if (translator || listed || isTranslatorName(name, callee, scope)) {
      const path = scope.properties(first).get("path");
      // Vue's `v-t` takes `{ path }`, and Lingui's `t` a descriptor.
      if (path) this.#lookUp(path, {}, new Map(), scope);
      else if (unwrap(first).type === "ObjectExpression") this.#descriptor(first, scope, isFromLingui(callee, scope));
      else {
        // In vue-i18n the second argument may be a count or a locale.
        const text = scope.text(second)?.replace(name.startsWith("$") ? /^(\d+|[a-z]{2}(-[A-Z]\w+)?)$/ : /^\d+$/, "");
        const options = scope.properties(third ?? second);
        this.#lookUp(first, { ...translator, text: text || scope.text(options.get("defaultValue")) }, options, scope);
      }
    }
  }

  #definitions(first: Node, second: Node | undefined, scope: Scope): void {
    // A common wrapper takes what the ids start with, and then the texts by name.
    const prefix = second && scope.text(first);
    for (const [name, each] of scope.properties(prefix ? second : first)) {
      const text = scope.text(each);
      if (prefix) this.#add(each, { keys: spelled(`${prefix}.${name}`), text, isFlat: true, guess: "defineMessages" });
      else if (text === undefined) this.#descriptor(each, scope);
      // A bare text gets its key from a compiler plug-in.
      else this.#add(each, { keys: unknown, isFlat: true });
    }
  }

  #component(template: Node | undefined): void {
    if (template?.type !== "TemplateLiteral" && template?.type !== "StringLiteral") return;
    const markup = template.type === "StringLiteral" ? template.value : templateText(template, false);
    this.#facts.templates.push({ line: template.loc?.start.line ?? 1, markup });
  }

  /** Angular's `$localize`, and Lingui's `t` and `msg`. */
  #tagged({ tag, quasi }: TaggedTemplateExpression, scope: Scope): void {
    const isAngular = pathOf(tag) === "$localize";
    if (!isAngular && !isFromLingui(tag.type === "CallExpression" ? tag.callee : tag, scope)) return;
    const whole = templateText(quasi, isAngular);
    const { id, text } = isAngular ? splitMetadata(quasi, whole) : { id: undefined, text: whole };
    const hasChoice = quasi.expressions.some(
      (each) => each.type === "CallExpression" && isFromLingui(each.callee, scope),
    );
    const keys = hasChoice ? unknown : spelled(id ?? text);
    this.#add(quasi, { keys, names: id ? "identifier" : "text", isFlat: true });
  }

  #linguiCall(name: string, first: Node, scope: Scope): void {
    if (name === "msg" || name === "defineMessage") this.#descriptor(first, scope, true);
    else if (/^(plural|select\w*)$/.test(name)) this.#add(first, { keys: unknown, names: "text", isFlat: true });
  }

  #element(element: JSXElement, scope: Scope): void {
    const { openingElement } = element;
    const name = importedName(openingElement.name, scope);
    const isLingui = isFromLingui(openingElement.name, scope);
    if (isLingui && /^(Plural|Select\w*)$/.test(name))
      this.#add(openingElement, { keys: unknown, names: "text", isFlat: true });
    if (name !== "Trans" && name !== "FormattedMessage") return;
    const attributes = propertiesOf(openingElement);
    if (isLingui && !attributes.has("id")) {
      const text = linguiText(element, scope)?.trim();
      this.#add(element, { keys: text === undefined ? unknown : spelled(text), names: "text", isFlat: true });
      return;
    }
    if (name === "FormattedMessage" || isLingui) {
      this.#descriptor(openingElement, scope);
      return;
    }
    const t = attributes.get("t");
    const options = new Map([
      ...scope.properties(attributes.get("values")),
      ...scope.properties(attributes.get("tOptions")),
      ...attributes,
    ]);
    const text = scope.text(options.get("defaults") ?? options.get("defaultValue")) ?? transText(element, scope);
    const base = { ...(t ? translatorOf(t, scope) : { isDefault: true }), text: text || undefined };
    const key = attributes.get("i18nKey");
    if (key) this.#lookUp(key, base, options, scope);
    else this.#lookUp(element, base, options, scope, text === undefined ? unknown : spelled(text));
  }

  #lookUp(
    written: Node,
    base: Translator & { text?: string },
    options: ReadonlyMap<string, Node>,
    scope: Scope,
    given?: readonly Spelling[],
  ): void {
    const [namespaces, prefix] = [options.get("ns"), options.get("keyPrefix")];
    const suffixes = (["count", "context"] as const).filter((name) => options.has(name));
    const lookup = {
      ...base,
      ...(namespaces && { namespaces: scope.texts(namespaces) }),
      ...(prefix && { prefix: scope.spellings(prefix) }),
      ...(suffixes.length > 0 && { suffixes }),
    };
    const node = unwrap(written);
    // Of several keys the first that exists is taken, so only the last must exist.
    const tried = node.type === "ArrayExpression" ? node.elements.flatMap((each) => each ?? []) : [node];
    for (const each of tried) {
      const keys = given ?? selected(each, scope) ?? scope.spellings(each);
      const isUnsure = each !== tried.at(-1) || undefined;
      const forms = [...options.keys()].flatMap((name) => /^defaultValue(_.+)/.exec(name)?.[1] ?? []);
      if (forms.includes("_other") && !forms.includes("_one") && base.text) forms.unshift("_one");
      for (const form of forms.length > 0 && options.has("count") ? forms : [""]) {
        const text = scope.text(options.get(`defaultValue${form}`)) ?? base.text;
        this.#add(each, { ...lookup, keys: joined([keys, spelled(form)]), text, isUnsure });
      }
    }
  }

  /** FormatJS's `{ id, defaultMessage }`, or Lingui's `{ id, message }`. */
  #descriptor(written: Node, scope: Scope, isLingui = false): void {
    const isSpread = written.type === "JSXOpeningElement" && written.attributes[0]?.type === "JSXSpreadAttribute";
    const subject = isSpread ? (childrenOf(written.attributes[0] as Node)[0] ?? written) : written;
    const choice = unwrap(subject);
    if (choice.type === "ConditionalExpression") {
      for (const each of [choice.consequent, choice.alternate]) this.#descriptor(each, scope);
      return;
    }
    const properties = scope.properties(subject);
    const id = properties.get("id");
    if (!id && isDefined(subject, scope)) return;
    const text = scope.text(properties.get("defaultMessage") ?? properties.get("message"));
    const message = properties.get("message");
    if (!id && isLingui && message) {
      const keys =
        message.type === "TemplateLiteral" ? spelled(templateText(message, false)) : scope.spellings(message);
      this.#add(message, { keys, names: "text", isFlat: true });
      return;
    }
    const isImported = !id && scope.find(pathOf(subject).split(".")[0] ?? "")?.origin !== undefined;
    this.#add(id ?? subject, { keys: scope.spellings(id ?? subject), text, isFlat: true, isImported });
  }

  #setup(options: ReadonlyMap<string, Node>, scope: Scope, callee: string): void {
    const isI18next =
      /i18n/i.test(callee) || ["fallbackLng", "defaultNS", "nsSeparator", "lng"].some((name) => options.has(name));
    if (!isI18next) return;
    const isOff = (name: string): boolean => options.get(name)?.type === "BooleanLiteral";
    const texts = (name: string): (string | undefined)[] => {
      const node = options.get(name);
      return node ? scope.texts(node) : [];
    };
    this.#facts.setups.push({
      defaultNamespace: options.has("defaultNS")
        ? texts("defaultNS")[0]
        : texts("ns").includes("translation")
          ? "translation"
          : texts("ns")[0],
      fallbacks: texts("fallbackNS"),
      // Stating either separator ends i18next's guessing at sentences.
      separator: isOff("nsSeparator") ? "" : (texts("nsSeparator")[0] ?? (texts("keySeparator")[0] && ":")),
      isFlat: isOff("keySeparator"),
    });
  }

  #add(node: Node, lookup: Omit<Lookup, "line" | "source">): void {
    if (lookup.names === "text") {
      if ((node.start ?? 0) < this.#choiceEnd) return;
      if (lookup.keys === unknown) this.#choiceEnd = node.end ?? 0;
    }
    const source = excerpt(this.#code.slice(node.start ?? 0, node.end ?? 0));
    this.#facts.lookups.push({ ...lookup, line: node.loc?.start.line ?? 1, source });
  }
}

function importedName(callee: Node, scope: Scope): string {
  const binding = scope.find(pathOf(callee));
  return (
    binding?.origin?.name ??
    (binding?.part === "t" || binding?.part === "formatMessage" ? binding.part : lastName(callee))
  );
}

/** The key in i18next's selector, `$ => $.cart.title`. */
function selected(node: Node, scope: Scope): readonly Spelling[] | undefined {
  if (node.type !== "ArrowFunctionExpression") return undefined;
  const parts: (readonly Spelling[])[] = [];
  let step: Node = node.body;
  for (; step.type === "MemberExpression"; step = step.object) {
    parts.unshift(spelled("."), step.computed ? scope.spellings(step.property) : spelled(pathOf(step.property)));
  }
  return step.type === "Identifier" && parts.length > 0 ? joined(parts.slice(1)) : unknown;
}

/** The descriptor comes from a `defineMessages` in this file, which has been read in its own right. */
function isDefined(written: Node, scope: Scope): boolean {
  const { node } = scope.follow(written);
  const made = node.type === "MemberExpression" ? scope.follow(node.object).node : node;
  return made.type === "CallExpression" && /^defineMessages?$/.test(lastName(made.callee));
}
