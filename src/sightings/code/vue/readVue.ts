import type { ElementNode } from "@vue/compiler-dom";
import type { Found } from "../Found.ts";
import type { ScriptFacts } from "../javascript/ScriptReader.ts";
import { quoted } from "../quoted.ts";
import { attributesOf, innerSource, interpolationOf, isElement, parseMarkup } from "../web/parseMarkup.ts";
import { TemplateScript } from "../web/TemplateScript.ts";
import type { Source } from "../workspace.ts";

const ownMessages = /\b(useI18n(<[^()]*>)?\(|i18n\s*:)\s*\{[^{}]*\b(sharedM|m)essages\b/;

/** Reads a single-file component. Throws `FormatError`. */
export function readVue(text: string, source: Source, found: Found): ScriptFacts {
  const script = new TemplateScript(text, source);
  const blocks = parseMarkup(text, "sfc").filter(isElement);
  for (const block of blocks) {
    const language = attributesOf(block).find(({ name }) => name === "lang")?.value;
    if (block.tag === "script") {
      const { offset, value } = innerSource(block, text);
      script.dialect = language ?? "js";
      script.addScript(offset, value);
    } else if (block.tag === "template" && language && language !== "html") {
      found.faults.set(source.file, {
        line: block.loc.start.line,
        message: `Its template is in ${language}, which is not scanned.`,
      });
    } else if (block.tag === "template") readElement(block, script);
  }
  const facts = script.read(found);
  // A component can have texts of its own, which no catalog holds.
  const hasOwn = blocks.some(({ tag }) => tag === "i18n") || ownMessages.test(text);
  return hasOwn ? { ...facts, lookups: facts.lookups.map((each) => ({ ...each, isUnsure: true })) } : facts;
}

function readElement(element: ElementNode, script: TemplateScript): void {
  const isTranslation = /^(i18n(-?t)?|translation)$/i.test(element.tag);
  for (const { name, value, offset } of attributesOf(element)) {
    const isBound = /^(:|@|\.|v-(?!slot))/.test(name);
    if (isTranslation && /^(:|v-bind:)?(key)?path$/.test(name)) {
      script.addExpression(offset, `$t(${isBound ? value : quoted(value)})`);
    } else if (/^v-t(\.|$)/.test(name)) script.addExpression(offset, `$t(${value})`);
    else if (name === "v-for")
      script.addExpression(
        offset,
        value.replace(/^[\s\S]*?\s(in|of)\s/, (head) => head.replace(/.+/g, "")),
      );
    else if (isBound) script.addExpression(offset, value);
  }
  for (const child of element.children) {
    const code = interpolationOf(child);
    if (code) script.addExpression(code.offset, code.value);
    else if (isElement(child)) readElement(child, script);
  }
}
