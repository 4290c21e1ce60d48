import type { ElementNode, TemplateChildNode } from "@vue/compiler-dom";
import type { Found } from "../Found.ts";
import type { Lookup, ScriptFacts } from "../javascript/ScriptReader.ts";
import { findListed, type ListedFunction, listedFunctions } from "../listedFunctions.ts";
import { quoted } from "../quoted.ts";
import { spelled } from "../spelling.ts";
import {
  type Attribute,
  attributesOf,
  innerSource,
  interpolationOf,
  isElement,
  parseMarkup,
} from "../web/parseMarkup.ts";
import { TemplateScript } from "../web/TemplateScript.ts";
import type { Source } from "../workspace.ts";
import { applicationsIn } from "./angularExpression.ts";
import { choiceMessages, markedMessage } from "./angularMessages.ts";

const translatingPipe = /^(translate|transloco|i18next(Eager|Cap)?|abpLocalization)$/;
const translatingDirective = /^(?:translate|transloco|\[(translate|transloco)\])$/;

/** Reads a template: Angular's own `i18n` marks, and the pipes and directives of ngx-translate and Transloco. */
export function readAngular(text: string, source: Source, found: Found): ScriptFacts {
  const reader = new AngularReader(text, source);
  reader.read(parseMarkup(text, "html"), undefined);
  const facts = reader.script.read(found);
  // Angular extracts one that is not marked too, but a project that marks nothing has no catalog for it.
  const choices = choiceMessages(text).map((each) => ({
    ...byText(each.text, each.line),
    isUnsure: reader.messages.length === 0,
  }));
  return { ...facts, lookups: [...facts.lookups, ...reader.messages, ...choices] };
}

function byText(text: string, line: number): Lookup {
  return { keys: spelled(text), names: "text", isFlat: true, line, source: "" };
}

/** What `*transloco="let t; prefix: 'cart'"` declares. */
interface TranslocoScope {
  readonly name: string;
  readonly prefix: string;
}

class AngularReader {
  readonly script: TemplateScript;
  readonly messages: Lookup[] = [];
  readonly #text: string;
  readonly #functions: readonly ListedFunction[];

  constructor(text: string, source: Source) {
    this.script = new TemplateScript(text, source);
    this.#text = text;
    this.#functions = listedFunctions(source.workspace.settings);
  }

  read(nodes: readonly TemplateChildNode[], scope: TranslocoScope | undefined): void {
    for (const node of nodes) {
      const code = interpolationOf(node);
      if (code) this.#expression(code, scope);
      else if (isElement(node)) this.#element(node, scope);
      else {
        // The conditions of `@if`, and the values of `@let`.
        for (const { 0: value, index } of node.loc.source.matchAll(/(?<=@[a-z]+\s)[^{@]*/g)) {
          this.#expression({ value, offset: node.loc.start.offset + index }, scope);
        }
      }
    }
  }

  #element(element: ElementNode, outer: TranslocoScope | undefined): void {
    const attributes = attributesOf(element);
    const given = (wanted: string): string | undefined => attributes.find(({ name }) => name === wanted)?.value;
    const declaration = given("*transloco") ?? "";
    const name = /\blet\s+([\w$]+)/.exec(declaration)?.[1];
    const prefix = /\b(?:read|prefix)\s*:?\s*['"]([^'"]+)/.exec(declaration)?.[1];
    const scope = name ? { name, prefix: prefix ? `${prefix}.` : "" } : outer;
    const { line } = element.loc.start;
    for (const attribute of attributes) {
      const { name, value, offset } = attribute;
      const directive = translatingDirective.exec(name);
      if (name === "i18n") this.#message(innerSource(element, this.#text).value, value, line);
      else if (name.startsWith("i18n-")) this.#message(given(name.slice("i18n-".length)) ?? "", value, line);
      else if (directive?.[1]) this.#directive(element, value, offset);
      // HTML has a `translate` attribute of its own.
      else if (directive && !/^(yes|no)$/.test(value) && !value.includes("{{"))
        this.#directive(element, value && quoted(value), offset);
      else if (/^[[(*]/.test(name)) this.#expression(attribute, scope);
      else {
        for (const { 1: code = "", index } of value.matchAll(/\{\{([\s\S]*?)\}\}/g)) {
          this.#expression({ value: code, offset: offset + index }, scope);
        }
      }
    }
    this.read(element.children, scope);
  }

  /** With no key, ngx-translate takes each text in the element for one. */
  #directive(element: ElementNode, key: string, offset: number): void {
    if (key && !/^(''|"")$/.test(key)) this.script.addExpression(offset, `$t(${key.includes("|") ? "piped" : key})`);
    else {
      for (const child of element.children.filter((each) => !isElement(each))) {
        const code = interpolationOf(child) ? "interpolated" : quoted(child.loc.source.trim());
        this.script.addExpression(child.loc.start.offset, `$t(${code})`);
      }
    }
  }

  #message(markup: string, metadata: string, line: number): void {
    const id = metadata.split("@@")[1]?.trim();
    const text = markedMessage(markup);
    if (text !== undefined) this.messages.push(id ? { ...byText(id, line), names: "identifier" } : byText(text, line));
  }

  #expression({ value, offset }: Omit<Attribute, "name">, scope: TranslocoScope | undefined): void {
    for (const { name, isPipe, operand, offset: start } of applicationsIn(value)) {
      const isKnown = isPipe
        ? translatingPipe.test(name)
        : name === scope?.name || /^translat\w*\.instant$/i.test(name);
      const prefix =
        findListed(name, this.#functions)?.prefix ?? (name === scope?.name ? scope.prefix : isKnown ? "" : undefined);
      if (prefix === undefined) continue;
      const key = operand || "piped";
      this.script.addExpression(offset + start, `$t(${prefix ? `${quoted(prefix)} + (${key})` : key})`);
    }
  }
}
