import type { DoubtCode } from "../../../config/checkCodes.ts";
import type { Settings } from "../../../config/settings.ts";
import { pseudoProvider } from "../../../providers/registry.ts";
import { isPseudoCulture } from "../../catalog/culture.ts";
import { keyName } from "../../catalog/key.ts";
import type { MessageRules } from "../../messages/message.ts";
import { prepare } from "../../messages/prepare.ts";
import type { Segment } from "../../messages/segment.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { type CatalogPlan, type CulturePlan, rulesOf } from "../../plan/plan.ts";
import { shorten } from "../../wording/shorten.ts";
import { checkGlossary } from "../glossary/checkGlossary.ts";
import { withoutMarkers } from "../glossary/Glossary.ts";
import { glossaryOf } from "../glossary/glossaryOf.ts";
import { lengthLimits, visibleLength } from "../maxLength.ts";
import { checks } from "./registry.ts";
import { type Reply, wordsIn } from "./reply.ts";
import { refusalOf, replyOf } from "./runChecks.ts";

export interface Doubt {
  readonly code: DoubtCode;
  readonly message: string;
}

/**
 * An entry's doubts. Only a machine's texts have any, so approving one clears them. `written` is a machine's text that
 * takes the place of the current one, with the type of its provider.
 */
export type DoubtFinder = (plan: CulturePlan, entry: PlannedEntry, written?: string, provider?: string) => Doubt[];

/**
 * LOC018 is the only doubt that depends on other entries. With `sources`, it is asked about those source texts only, and
 * no others are indexed.
 */
export function createDoubtFinder(
  settings: Settings,
  catalogs: readonly CatalogPlan[],
  sources?: ReadonlySet<string>,
): DoubtFinder {
  const glossary = glossaryOf(settings);
  const limitOf = lengthLimits(settings);
  const findRival = rivalFinder(catalogs, sources);
  return (plan, entry, written, provider) => {
    const { source, state, current } = entry;
    const text = written ?? (state === "machine" ? current?.text : undefined);
    const isPseudo = written === undefined ? entry.isPseudo : provider === pseudoProvider.type;
    // Such texts are the source's or a person's, and no service made them.
    if (written === undefined && /^(?:copy|memory|parent)$/.test(entry.record?.provider ?? "")) return [];
    if (!text || source.verbatim || source.locked || isPseudo || isPseudoCulture(plan.culture)) return [];
    const rules = rulesOf(plan.rules, entry);
    // A text that is about to be written has just passed the pipeline.
    const refusal = written === undefined ? refusalOfText(source.text, text, rules) : undefined;
    const doubts: Doubt[] = refusal
      ? [{ code: "LOC015", message: `It ${refusal}.` }]
      : doubtsAboutWording(source.text, text, rules);

    const breach = checkGlossary(glossary, source.text, text, rules);
    if (breach) doubts.push({ code: "LOC010", message: `It ${breach}.` });
    // A name that the glossary keeps is meant to be the same.
    const isKept = (): boolean =>
      glossary.find(source.text, rules.targetCulture).length > 0 || source.keep !== undefined;
    if (doubts[0]?.code === "LOC017" && isKept()) doubts.shift();

    const rival = findRival(plan, entry, text);
    if (rival) {
      const message = `"${shorten(keyName(rival.source.key))}" has the same source, and reads "${shorten(rival.current?.text ?? "")}".`;
      doubts.push({ code: "LOC018", message });
    }
    const excess = lengthDoubt(text, limitOf(source), rules);
    return excess ? [...doubts, excess] : doubts;
  };
}

export function lengthDoubt(text: string, limit: number | undefined, rules: MessageRules): Doubt | undefined {
  if (limit === undefined || text.length <= limit) return undefined;
  const length = visibleLength(text, rules);
  return length > limit
    ? { code: "LOC019", message: `It has ${length} characters, and the limit is ${limit}.` }
    : undefined;
}

const doubtChecks = checks.filter(({ outcome }) => outcome === "doubt");

/** Anything that some syntax reads as a placeholder, a tag, an access key or the end of a segment. */
const markup = /[{}<>%$&@#_|\\\n\t]|:\S/;

/** Why the pipeline would refuse a whole text as a reply today. An earlier release may have written it. */
function refusalOfText(source: string, text: string, rules: MessageRules): string | undefined {
  for (const reply of repliesIn(source, text, rules)) {
    const refusal = refusalOf(reply);
    if (refusal) return refusal.reason;
  }
  return undefined;
}

function doubtsAboutWording(source: string, text: string, rules: MessageRules): Doubt[] {
  const asWritten = replyOf([source.trim()], [text.trim()], rules);
  const doubts: Doubt[] = [];
  for (const check of doubtChecks) {
    // Taking a text apart is slow, so it only confirms a doubt about the text as it is written.
    if (!check.run(asWritten)) continue;
    const replies = repliesIn(source, text, rules);
    const message = check.run({
      ...asWritten,
      source: replies.map((reply) => reply.source).join(" "),
      text: replies.map((reply) => reply.text).join(" "),
    });
    if (message) doubts.push({ code: check.code as DoubtCode, message });
  }
  return doubts;
}

/** Pairs the text's segments with the source's, or else takes each as one. */
function repliesIn(source: string, text: string, rules: MessageRules): Reply[] {
  if (!markup.test(source) && !markup.test(text) && !rules.keep)
    return [replyOf([source.trim()], [text.trim()], rules)];
  const sources = prepare(source, rules).segments;
  const translations = prepare(text, { ...rules, sourceCulture: rules.targetCulture }).segments;
  if (sources.length === 0 || translations.length === 0) return [];
  if (sources.length !== translations.length) return [replyOf(joined(sources), joined(translations), rules)];
  return sources.map((segment, index) => replyOf(segment, translations[index] as Segment, rules));
}

function joined(segments: readonly Segment[]): Segment {
  return segments.flatMap((segment, index) => (index === 0 ? segment : [" ", ...segment]));
}

/**
 * Gives a function that finds another entry with the same source and a different translation. Each source has one
 * entry that sets the standard: a person's, or else the first.
 */
function rivalFinder(
  catalogs: readonly CatalogPlan[],
  sources: ReadonlySet<string> | undefined,
): (plan: CulturePlan, entry: PlannedEntry, text: string) => PlannedEntry | undefined {
  const byCulture = new Map<string, Map<string, PlannedEntry[]>>();

  function entriesBySource(culture: string): Map<string, PlannedEntry[]> {
    const bySource = new Map<string, PlannedEntry[]>();
    for (const plan of catalogs.flatMap(({ cultures }) => cultures.filter((each) => each.culture === culture))) {
      const upToDate = plan.entries.where(
        ({ state, isDue }) => state === "human" || (state === "machine" && !isDue),
        ({ source }) => sources?.has(source.text) !== false,
      );
      for (const entry of upToDate) {
        const { source, current } = entry;
        // One word often has several senses, so only phrases are compared.
        if (!current?.text || current.text === source.text || !source.text.includes(" ")) continue;
        const same = bySource.get(source.text);
        if (same) same.push(entry);
        else bySource.set(source.text, [entry]);
      }
    }
    return bySource;
  }

  return (plan, entry, text) => {
    const bySource = byCulture.get(plan.culture) ?? entriesBySource(plan.culture);
    byCulture.set(plan.culture, bySource);
    const { source, form } = entry;
    const same = bySource.get(source.text);
    if (!same || (same.length === 1 && same[0] === entry)) return undefined;
    const alike = same.filter(
      (other) =>
        other.form?.category === form?.category &&
        other.source.context === source.context &&
        other.source.comment === source.comment,
    );
    const people = alike.filter(({ state }) => state === "human");
    const standards = people.length > 0 ? people : alike.slice(0, 1);
    if (standards.length === 0 || standards[0] === entry) return undefined;
    const plain = (each = ""): string => wordsIn(withoutMarkers(each, plan.rules.accessKey).toLowerCase()).join("");
    return standards.some((other) => plain(other.current?.text) === plain(text)) ? undefined : standards[0];
  };
}
