import type { Entry } from "../../catalog/entry.ts";
import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { ledgerName } from "../../ledger/LedgerFile.ts";
import { findings, whyOutdated } from "../../plan/findings.ts";
import { regionalRelative } from "../../plan/regionalTexts.ts";
import type { Followed } from "../history/followHistory.ts";
import { type ProjectPlan, pendingLedgerChanges } from "../planProject.ts";
import type { WrittenTexts } from "../writeTexts.ts";
import type { FoundTexts } from "./findTexts.ts";

/** In a dry run, these count what would happen. */
export interface CultureTotals {
  readonly culture: string;
  /** Texts that a provider translated. */
  readonly translated: number;
  /** Texts that cost nothing. */
  readonly reused: number;
  /** Texts left untranslated or unwritten. */
  readonly failed: number;
  /** Written texts on which `check` has a doubt. Absent where there are none. */
  readonly doubts?: number;
  /** Characters sent, retries included. */
  readonly characters: number;
}

export interface FilledText {
  readonly file: string;
  readonly culture: string;
  readonly key: string;
  readonly source: string;
  readonly text: string;
  /**
   * `memory`: a translation from elsewhere in the project. `parent`: the parent culture's. `copy`: the source has no
   * words. `moved`: the entry's own, from the key that it had before.
   */
  readonly from: "service" | "cache" | "memory" | "parent" | "copy" | "moved";
}

export interface PlannedText {
  readonly culture: string;
  readonly provider: string;
  /** As the provider would get it, with masks for its placeholders. */
  readonly text: string;
}

/** A key that a log or the source code named, and that no file had. */
export interface AddedKey {
  readonly catalog: string;
  readonly key: string;
  readonly text: string;
  /** The source file that it went into. Where the key is the text, there may be none. */
  readonly file?: string;
}

export interface ChangedFile {
  /** A file, or a database's id. */
  readonly file: string;
  readonly isNew: boolean;
}

export interface FillReport {
  readonly dryRun: boolean;
  readonly cultures: readonly CultureTotals[];
  /** What was written. In a dry run, what would be written without asking a provider. */
  readonly texts: readonly FilledText[];
  /** What a dry run would send. */
  readonly planned: readonly PlannedText[];
  /** The files that are created or changed: present in a dry run, and with `omitTexts` once a run gets to writing. */
  readonly files?: readonly ChangedFile[];
  /** What followed a rename or a move, at no cost. */
  readonly followed: readonly Followed[];
  /** Present where the run looked for new keys. Those that were held back are among the problems. */
  readonly added?: readonly AddedKey[];
  readonly problems: readonly Problem[];
}

/** `writing` is absent for a dry run. */
export function fillReport(
  plan: ProjectPlan,
  result: FoundTexts,
  writing: WrittenTexts | undefined,
  omitTexts = false,
): FillReport {
  const totals = new Map<string, { -readonly [Name in keyof CultureTotals]: CultureTotals[Name] }>();
  const texts: FilledText[] = [];
  const planned: PlannedText[] = [];
  const untranslated: Problem[] = [];
  const outdated: Problem[] = [];
  const followed = [...plan.followed];
  const files = new Map<string, ChangedFile>();
  const moved = new Set<Entry>();
  const stored = new Map(plan.catalogs.map(({ catalog }) => [catalog.id, catalog]));

  for (const { catalog, cultures } of plan.catalogs) {
    for (const { culture, entries, textless } of cultures) {
      const characters = result.characters.get(culture) ?? 0;
      const total = totals.get(culture) ?? { culture, translated: 0, reused: 0, failed: 0, characters };
      totals.set(culture, total);
      total.failed += textless.length;
      const file = catalog.locate(culture);
      const changed = {
        file,
        isNew: catalog.parse !== undefined && !catalog.cultures.has(culture) && !catalog.paths.includes(file),
      };
      for (const entry of entries.among(result.found)) {
        const found = result.found.get(entry);
        if (!found || writing?.overtaken.has(entry)) continue;
        const { text: source, line } = entry.source;
        const key = keyName(entry.source.key);
        if (found.kind === "planned") {
          total[entry.parent ? "reused" : "translated"]++;
          files.set(file, changed);
          planned.push(...found.texts.map((text) => ({ culture, provider: found.provider, text })));
        } else if (found.kind === "failed") {
          total.failed++;
          const place = line === undefined ? { file } : { file: catalog.locate(catalog.sourceCulture), line };
          untranslated.push({ severity: "error", code: "untranslated", ...place, culture, key, message: found.reason });
        } else if (writing && !writing.written.has(entry)) {
          total.failed++;
        } else {
          total[found.from === "service" ? "translated" : "reused"]++;
          if (result.doubted?.has(entry)) total.doubts = (total.doubts ?? 0) + 1;
          if (!omitTexts) texts.push({ file, culture, key, source, text: found.text, from: found.from });
          files.set(file, changed);
          if (!entry.move) continue;
          const { catalog: fromCatalog, orphan, extraForms, record, needsReview } = entry.move;
          if (needsReview || orphan.outdated || record.sourceHash !== entry.sourceHash) {
            const message = whyOutdated({ ...orphan, outdated: needsReview || orphan.outdated });
            outdated.push({ severity: "warning", code: "outdated", file, culture, key, message });
          }
          followed.push({ file, culture, key, fromCatalog, fromKey: keyName(orphan.key), catalog: catalog.id });
          for (const each of [entry.move, ...extraForms]) moved.add(each.orphan);
          const old = stored.get(fromCatalog)?.locate(culture);
          if (old !== undefined && !writing) files.set(old, { file: old, isNew: false });
        }
      }
    }
  }

  if (!writing && (files.size > 0 || !plan.ledgerFile.isTidy || pendingLedgerChanges(plan).length > 0)) {
    files.set(ledgerName, { file: ledgerName, isNew: !plan.ledgerFile.exists });
  }

  const problems = [
    ...plan.problems,
    ...result.warnings.map((message): Problem => ({ severity: "warning", code: "provider", message })),
    ...(writing?.problems ?? []),
    ...untranslated,
    ...outdated,
    ...plan.catalogs.flatMap((catalog) => [...findings(catalog, moved)]),
    ...regionalHints(plan),
  ];
  return {
    dryRun: !writing,
    cultures: [...totals.values()],
    texts,
    planned,
    ...((!writing || omitTexts) && { files: [...files.values()] }),
    followed,
    problems,
  };
}

/** Whoever fills a new `es` beside `es-ES`, and not `es-ES` too, most likely meant that one. */
function regionalHints({ catalogs }: ProjectPlan): Problem[] {
  const hints = new Map<string, Problem>();
  for (const { catalog, cultures } of catalogs) {
    for (const { culture } of cultures) {
      const regional = regionalRelative(catalog, culture);
      if (!regional || catalog.targetCultures.includes(regional)) continue;
      const message = `${culture} is new, and takes the texts that ${regional} has. To fill that culture itself, use --to ${regional}.`;
      hints.set(culture, { severity: "warning", code: "regional", message });
    }
  }
  return [...hints.values()];
}
