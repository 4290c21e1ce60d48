import type { Syntax } from "./syntax.ts";
import { bcsfe } from "./syntaxes/bcsfe.ts";
import { braces } from "./syntaxes/braces.ts";
import { dotnet } from "./syntaxes/dotnet.ts";
import { fluent } from "./syntaxes/fluent.ts";
import { goTemplate } from "./syntaxes/goTemplate.ts";
import { i18next } from "./syntaxes/i18next.ts";
import { icu } from "./syntaxes/icu.ts";
import { icuPlain } from "./syntaxes/icuPlain.ts";
import { java } from "./syntaxes/java.ts";
import { laravel } from "./syntaxes/laravel.ts";
import { lexical } from "./syntaxes/lexical.ts";
import { localizerNet } from "./syntaxes/localizerNet.ts";
import { mediaWiki } from "./syntaxes/mediaWiki.ts";
import { go, printf, python } from "./syntaxes/printf.ts";
import { qt } from "./syntaxes/qt.ts";
import { smartFormat } from "./syntaxes/smartFormat.ts";
import { symfony } from "./syntaxes/symfony.ts";
import { bareAtSign, vueI18n } from "./syntaxes/vueI18n.ts";
import { webExtension } from "./syntaxes/webExtension.ts";

export { detectAccessKey } from "./accessKey.ts";

// On equal evidence the earlier one is chosen.
const syntaxes: readonly Syntax[] = [
  icu,
  goTemplate,
  i18next,
  vueI18n,
  braces,
  dotnet,
  printf,
  go,
  laravel,
  symfony,
  mediaWiki,
];

// Each first one has all the placeholders of the second. One sign of its own therefore wins it the second's evidence.
const supersets: readonly (readonly [Syntax, Syntax])[] = [
  [icu, braces],
  [vueI18n, braces],
  [goTemplate, i18next],
  [mediaWiki, i18next],
  [go, printf],
];

// A format, an entry or a setting selects these.
const others: readonly Syntax[] = [
  icuPlain,
  java,
  python,
  smartFormat,
  localizerNet,
  bcsfe,
  lexical,
  webExtension,
  fluent,
  qt,
];
const byName = new Map([...syntaxes, ...others].map((syntax) => [syntax.name, syntax]));

export const syntaxNames: readonly string[] = [...byName.keys()];

/** Adds a user's own. */
export function addSyntax(syntax: Syntax): void {
  byName.set(syntax.name, syntax);
}

const mayHaveCode = /[{%@]|\$t\(|\$1|:\w/;

/** One syntax for a catalog, from its source texts. `preferred` is the format's own. */
export function detectSyntax(texts: readonly string[], preferred?: string): string {
  // A Go program may use any syntax. Only where that is printf is it Go's own.
  if (preferred === go.name) return detectSyntax(texts).replace(printf.name, go.name);
  const candidates = texts.filter((text) => mayHaveCode.test(text));
  const votes = new Map(syntaxes.map((syntax) => [syntax, candidates.filter((t) => syntax.evidence.test(t)).length]));
  const votesFor = (syntax: Syntax): number => votes.get(syntax) ?? 0;
  // `{name}` and `{0}` are ICU too, so a single plural decides between them.
  const plain = votesFor(braces) + votesFor(dotnet);
  const own = byName.get(preferred ?? "");
  if (own?.hasSelectors || own === vueI18n) return own.name;
  // Placeholders of other styles are protected anyway, so only ICU, whose escapes differ, outvotes the format.
  if (own) return votesFor(icu) > (own === braces ? 0 : votesFor(own)) ? icu.name : own.name;
  // Outside .NET, `{0}` is mostly vue-i18n or the like, where a doubled brace is no escape.
  votes.set(braces, plain).delete(dotnet);
  if (candidates.some((text) => bareAtSign.test(text))) votes.delete(vueI18n);
  for (const [superset, base] of supersets) {
    if (votesFor(superset) > 0) votes.set(superset, votesFor(superset) + votesFor(base));
  }
  const best = syntaxes.reduce((a, b) => (votesFor(b) > votesFor(a) ? b : a));
  return votesFor(best) > 0 ? best.name : braces.name;
}

/** The syntax to read a source text in. A text that shows code of its own is read by it, or the code would be sent. */
export function syntaxOf(source: string, name: string): Syntax {
  const named = byName.get(name);
  if (!named) throw new Error(`Unknown message syntax "${name}". Use one of: ${syntaxNames.join(", ")}.`);
  if (named === vueI18n && bareAtSign.test(source)) return braces;
  if (source.includes("|") && (named === braces || named === printf || named === i18next)) {
    if (/:count\b|\|\[\d+, ?\*\]/.test(source)) return laravel;
    if (/%count%|\|[[\]]\d+, ?\+?Inf[[\]]/.test(source)) return symfony;
  }
  if (named.hasSelectors || !source.includes("{")) return named;
  if (source.includes(",") && icu.evidence.test(source)) return icu;
  if (named !== dotnet && named !== braces) return named;
  if (source.includes(":") && smartFormat.evidence.test(source)) return smartFormat;
  return named === braces && localizerNet.evidence.test(source) ? localizerNet : named;
}

/** The syntax to read a person's translation in, beside its source. */
export function syntaxOfPair(source: string, translation: string, name: string): Syntax {
  const named = syntaxOf(source, name);
  if (named !== braces && named !== dotnet) return named;
  // A catalog that looks like plain `{name}` may be ICU, where only the translation needs a plural.
  const shown = syntaxOf(translation, named.name);
  return named === dotnet && shown !== smartFormat ? named : shown;
}

export function marksAccessKeys(name: string | undefined): boolean {
  return byName.get(name ?? "")?.hasAccessKeys === true;
}
