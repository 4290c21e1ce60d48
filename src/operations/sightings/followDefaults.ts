import { sourceOf } from "../../catalog/catalog.ts";
import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { CodeScan } from "../../sightings/code/codeScan.ts";
import type { Sighting } from "../../sightings/sighting.ts";
import { shorten } from "../../wording/shorten.ts";
import type { ProjectPlan } from "../planProject.ts";
import { CodeMatcher } from "../scan/CodeMatcher.ts";
import { underLock } from "../underLock.ts";
import type { SightingContext } from "./CatalogFinder.ts";
import { CodeTexts } from "./CodeTexts.ts";
import { hasDefaultText, pluralBaseOf } from "./pluralDefaults.ts";
import { newKeyId } from "./resolution.ts";
import { type ChangedDefault, SightingResolver } from "./resolveSightings.ts";
import { suspect } from "./suspicion.ts";

export interface FollowedDefaults {
  readonly followed: readonly ChangedDefault[];
  /** The differences that were left. */
  readonly problems: readonly Problem[];
}

// A default that is put together at run time changes for ever.
const mostUnconfirmedTexts = 3;

/** The uses in the code that give a default text, each with the id of its catalog. */
export function defaultsInCode(plan: ProjectPlan, scan: CodeScan, context: SightingContext): Sighting[] {
  const matcher = new CodeMatcher(plan, context);
  return scan.sightings.flatMap((use) => {
    const catalogId = hasDefaultText(use) && !use.isUnsure ? matcher.match(use).catalog : undefined;
    return catalogId ? { key: use.key, text: use.text, catalogId, isTrusted: true } : [];
  });
}

/**
 * Where a key's default text in the code differs from its source text, updates a source text that came from the code,
 * and reports any other. `inCode` gives the defaults that a scan finds; it is called only where a text might follow.
 */
export async function followDefaults(
  plan: ProjectPlan,
  sightings: readonly Sighting[],
  context: SightingContext,
  inCode: () => Promise<readonly Sighting[]>,
): Promise<FollowedDefaults> {
  const resolver = new SightingResolver(plan, context);
  const codeTexts = new CodeTexts(context.root);
  const changes = sightings.flatMap((sighting) => resolver.changedDefault(sighting) ?? []);
  const cameFromCode = (change: ChangedDefault): boolean => codeTexts.isLatest({ ...change, text: change.source.text });
  const defaults = textsByKey(changes.some(cameFromCode) ? await inCode() : [], resolver);

  const follows = (change: ChangedDefault): boolean => {
    if (!cameFromCode(change)) return false;
    const texts = defaults.get(newKeyId(change));
    if (texts) return texts.size === 1 && texts.has(change.text);
    // Only the application says so. A page that is still open may report an earlier text.
    const isNew = !codeTexts.hasHad(change) && codeTexts.countTexts(change) < mostUnconfirmedTexts;
    return isNew && !isReportedForm(change) && !suspect(change.text, change.text);
  };
  const wanted = [...new Map(changes.filter(follows).map((change) => [newKeyId(change), change])).values()];
  const { followed, problems } = await writeSourceTexts(plan, wanted, context.root);
  codeTexts.record(followed);
  const left = changes.filter((change) => !follows(change) && !isReportedForm(change));
  const followedIds = new Set(followed.map(newKeyId));
  const differences = left.filter((change) => !followedIds.has(newKeyId(change)));
  return { followed, problems: [...problems, ...differences.map((change) => describeDifference(change, plan))] };
}

function textsByKey(uses: readonly Sighting[], resolver: SightingResolver): Map<string, Set<string | undefined>> {
  const texts = new Map<string, Set<string | undefined>>();
  for (const use of uses) {
    const known = resolver.known(use);
    if (known) texts.set(newKeyId(known), (texts.get(newKeyId(known)) ?? new Set()).add(use.text));
  }
  return texts;
}

/** i18next may report one form's default for another, so such a difference proves nothing. */
function isReportedForm({ sighting }: ChangedDefault): boolean {
  return !sighting.catalogId && pluralBaseOf(sighting.key) !== undefined;
}

async function writeSourceTexts(
  { catalogs }: ProjectPlan,
  changes: readonly ChangedDefault[],
  root: string,
): Promise<FollowedDefaults> {
  const followed: ChangedDefault[] = [];
  const problems: Problem[] = [];
  if (changes.length === 0) return { followed, problems };
  await underLock(root, undefined, async () => {
    for (const { catalog } of catalogs) {
      const own = changes.filter((change) => change.catalog === catalog.id);
      if (own.length === 0) continue;
      const writes = own.map(({ key, text, source }) => ({ key, text, expected: source.text }));
      const order = sourceOf(catalog).map(({ key }) => key);
      const result = await catalog.write(catalog.sourceCulture, writes, order);
      followed.push(...own.filter((_, index) => result.written.some((write) => write === writes[index])));
      problems.push(...result.problems);
    }
  });
  return { followed, problems };
}

function describeDifference({ catalog: id, key, text, source }: ChangedDefault, { catalogs }: ProjectPlan): Problem {
  const catalog = catalogs.find((plan) => plan.catalog.id === id)?.catalog;
  const shown = suspect(text, text) ? "another one" : `"${shorten(text)}"`;
  return {
    severity: "warning",
    code: "default-text",
    file: catalog?.locate(catalog.sourceCulture),
    line: source.line,
    key: keyName(key),
    message: `The text here is "${shorten(source.text)}", and the code's default is ${shown}. This one is shown and translated.`,
  };
}
