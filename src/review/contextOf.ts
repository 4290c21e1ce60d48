import { keyName } from "../catalog/key.ts";
import { earlierSource } from "../operations/git/earlierSource.ts";
import { entryId, hasText } from "../operations/review/locatedEntry.ts";
import { glossaryOf } from "../translate/glossary/glossaryOf.ts";
import type { Item } from "./items.ts";
import type { RowContext } from "./protocol.ts";
import { textPair, textsOf } from "./rowOf.ts";
import type { Snapshot } from "./Snapshot.ts";
import { wordDiff } from "./wordDiff.ts";

const mostSimilar = 3;

/** What helps a person to decide on a row. */
export function contextOf(snapshot: Snapshot, item: Item): RowContext {
  return {
    changes: sourceChanges(snapshot, item),
    cultures: inOtherCultures(snapshot, item),
    similar: similarTo(snapshot, item),
    glossary: termsIn(snapshot, item),
  };
}

function sourceChanges({ project, plan: whole }: Snapshot, { catalog, plan, forms }: Item): RowContext["changes"] {
  const stored = whole.catalogs.find((each) => each.catalog === catalog)?.catalog;
  if (!stored) return [];
  const earlier = new Map<string, string>();
  for (const { entry } of forms) {
    const before = earlierSource(project.root, stored, plan.culture, entry) ?? entry.current?.earlierSource;
    if (before !== undefined && before !== entry.source.text) earlier.set(entry.source.text, before);
  }
  return [...earlier].map(([now, before]) => wordDiff(before, now, catalog.sourceCulture));
}

/** People's texts come first, since they are the ones to trust. */
function inOtherCultures({ plan, find }: Snapshot, item: Item): RowContext["cultures"] {
  const cultures = plan.catalogs.find(({ catalog }) => catalog === item.catalog)?.cultures ?? [];
  const others = cultures
    .filter((each) => each !== item.plan)
    .map(({ culture }) => find(entryId(item.catalog.id, culture, item.keyId)).findLast(hasText))
    .filter((located) => located !== undefined);
  return others
    .map((located) => ({ state: located.entry.state, text: textsOf(located).translation }))
    .sort((a, b) => Number(b.state === "human") - Number(a.state === "human"));
}

function similarTo({ findSimilar }: Snapshot, { catalog, plan, forms }: Item): RowContext["similar"] {
  const main = forms.at(-1)?.entry;
  const ownKeys = forms.map(({ entry }) => keyName(entry.source.key));
  const found = main ? findSimilar(plan, main, mostSimilar + forms.length) : [];
  return found
    .filter(({ key }) => forms.length === 1 || !ownKeys.includes(key))
    .slice(0, mostSimilar)
    .map(({ source, target }) => textPair(catalog.sourceCulture, source, plan.culture, target, plan.rules.syntax));
}

function termsIn({ project }: Snapshot, { plan, forms }: Item): RowContext["glossary"] {
  const glossary = glossaryOf(project.settings);
  const words = forms.flatMap((located) => textsOf(located).source.runs.filter((_, index) => index % 2 === 0));
  const terms = new Set(glossary.find(words.join("\n"), plan.culture).map(({ term }) => term));
  const locked = forms[0]?.entry.source.keep ?? [];
  return [
    ...[...terms].map(({ source, target }) => ({ source, target })),
    ...locked.map((word) => ({ source: word, target: word })),
  ];
}
