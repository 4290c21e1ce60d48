import type { CodeSighting } from "../codeScan.ts";
import { type Attribute, type Member, simpleName, type TypeFacts } from "./facts.ts";
import type { Values } from "./Values.ts";

type Declared = Pick<CodeSighting, "key" | "text" | "file" | "line" | "translations">;
type Attributed = Pick<Member, "attributes">;

const validators =
  /^(Required|StringLength|M(in|ax)Length|Length|Range|RegularExpression|Compare|EmailAddress|Phone|Url|CreditCard|FileExtensions|EnumDataType|Remote|CustomValidation|(Allowed|Denied)Values|Base64String)$/;

/** Localization.NET: `[LanguageTerms("a.b")]` on a type, `[LangTerm("c")]` and `[Invariant("Text")]` on its members. */
export function languageTerms(type: TypeFacts, values: Values): Declared[] {
  const first = (on: Attributed, name: string): string | undefined => values.text(named(on, name)?.arguments.get("0"));
  if (!named(type, "LanguageTerms")) return [];
  return type.members.flatMap((member) => {
    const term = first(member, "LangTerm");
    const key = [first(type, "LanguageTerms"), term].filter(Boolean).join(".");
    return term ? { key, text: first(member, "Invariant"), file: type.file, line: member.line } : [];
  });
}

/** DbLocalizationProvider's `[LocalizedResource]` or `[LocalizedModel]`, on any part of the type. */
export function markOf(type: TypeFacts, values: Values): Attribute | undefined {
  const attributes = values.types.parts(type).flatMap((part) => part.attributes);
  return attributes.find(({ name }) => name === "LocalizedResource" || name === "LocalizedModel");
}

/** The keys that DbLocalizationProvider registers for a marked type, or for a class directly inside a resource. */
export function localizedMembers(type: TypeFacts, values: Values): Declared[] {
  const outerName = type.name.slice(0, Math.max(0, type.name.lastIndexOf("+"))).replaceAll("+", ".");
  const usings = { namespaces: [], statics: [], aliases: new Map() };
  const outer = outerName ? values.types.named(outerName, { file: type.file, namespace: "", usings }) : undefined;
  const mark = markOf(type, values);
  if (!mark && (type.isEnum || !outer || markOf(outer, values)?.name !== "LocalizedResource")) return [];
  return values.types.parts(type)[0] === type ? keysOf(type, type.name, values, [type]) : [];
}

function keysOf(type: TypeFacts, path: string, values: Values, around: readonly TypeFacts[]): Declared[] {
  const mark = markOf(type, values);
  const stated = values.text(mark?.arguments.get("KeyPrefix")) ?? "";
  const prefix = stated || path;
  const has = (pattern: RegExp): boolean => pattern.test(mark?.source ?? "");
  const parts = has(/Inherited\s*=\s*false/) || type.isEnum ? values.types.parts(type) : values.types.lineage(type);
  return parts.flatMap(({ file, members, attributes }) => [
    ...explicitKeys({ attributes }, prefix, undefined, values).map((each) => ({ ...each, file })),
    ...members.flatMap((member): Declared[] => {
      if (member.kind !== "value" || !member.isPublic || named(member, "Ignore")) return [];
      if (has(/OnlyIncluded\s*=\s*true/) && !named(member, "Include")) return [];
      const key = `${prefix}.${member.name}`;
      const inner = member.type && values.types.resolve(member.type);
      if (inner && !inner.isEnum && !named(member, "Include")) {
        const isOpen = mark?.name !== "LocalizedModel" && !around.includes(inner);
        return isOpen ? keysOf(inner, key, values, [...around, inner]) : [];
      }
      return memberKeys(member, key, stated, values).map((each) => ({ ...each, file }));
    }),
  ]);
}

function memberKeys(member: Member, key: string, statedPrefix: string, values: Values): Omit<Declared, "file">[] {
  const argument = (attribute: Attribute | undefined, name: string): string | undefined =>
    values.text(attribute?.arguments.get(name)) || undefined;
  const { line } = member;
  const display = named(member, "Display");
  const text =
    argument(named(member, "DisplayName"), "0") ??
    argument(display, "Name") ??
    values.text(member.values[0]) ??
    member.name;
  const explicit = explicitKeys(member, statedPrefix, text, values);
  const translations = member.attributes
    .filter(({ name }) => name === "TranslationForCulture")
    .map((each) => [argument(each, "1")?.toLowerCase() ?? "", argument(each, "0") ?? ""]);
  const own = { key, text, line, ...(translations.length > 0 && { translations: Object.fromEntries(translations) }) };
  const description = argument(display, "Description");
  const checked = explicit.length === 0 ? key : explicit.length === 1 && argument(named(member, "ResourceKey"), "0");
  const checks = member.attributes.filter((each) => validators.test(each.name) || each.arguments.has("ErrorMessage"));
  return [
    ...(explicit.length > 0 || named(member, "UseResource") ? explicit : [own]),
    ...(description ? [{ key: `${key}-Description`, text: description, line }] : []),
    ...(checked ? checks : []).map((each) => {
      const name = `${checked}-${each.name}`;
      return { key: name, text: argument(each, "ErrorMessage") ?? simpleName(name), line: each.line };
    }),
  ];
}

/** `[ResourceKey]` replaces a member's own key, and follows the prefix with no separator. */
function explicitKeys(
  on: Attributed,
  prefix: string,
  text: string | undefined,
  values: Values,
): Omit<Declared, "file">[] {
  return on.attributes.flatMap(({ name, arguments: given, line }) => {
    const key = name === "ResourceKey" ? values.text(given.get("0")) : undefined;
    return key ? { key: prefix + key, text: values.text(given.get("Value") ?? given.get("1")) || text, line } : [];
  });
}

function named({ attributes }: Attributed, name: string): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}
