import { doubtTitles } from "../../../config/checkCodes.ts";
import { count } from "../../wording/count.ts";
import { describeProblem } from "../../wording/describeProblem.ts";
import type { CheckReport } from "../check/check.ts";
import type { Finding } from "../check/finding.ts";
import { findingSections } from "../check/reports/markdown.ts";
import { fitMarkdown, literal, markdownTable } from "../check/reports/markdownParts.ts";
import type { FillReport } from "../fill/fillReport.ts";

// GitLab takes a megabyte, but nobody reads it.
const readable = 60_000;
const troubles = ["provider", "untranslated", "unwritten"];

/** What the fill did, and what `check` still finds after it. */
export function proposalBody(filled: FillReport, checked: CheckReport, limit: number): string {
  const failed = filled.cultures.reduce((sum, each) => sum + each.failed, 0);
  const percent = new Map(checked.cultures.map((each) => [each.culture, `${each.percent}%`]));
  const rows = filled.cultures
    .filter((each) => each.translated + each.reused + each.failed > 0)
    .map((each) => [each.culture, each.translated, each.reused, each.failed, percent.get(each.culture) ?? ""]);
  const head = [
    filled.texts.length > 0
      ? `locsync filled ${count(filled.texts.length, "text")}. Placeholders and markup are verified; meaning is not.`
      : "No text changed. The ledger records which source text each translation was written for.",
    ...(failed > 0 ? ["", `**This is a partial fill:** ${count(failed, "text")} will be tried again next time.`] : []),
    "",
    "Once you push a commit to this branch, locsync leaves it alone until the pull request is merged or closed.",
    ...markdownTable(["Culture", "Translated", "Reused", "Failed", "Coverage"], rows),
  ];
  const problems = filled.problems.filter((problem) => troubles.includes(problem.code));
  const texts = filled.texts.map(
    ({ culture, key, source, text }) =>
      `${culture} ${key === source ? "" : `${literal(key, 60)}: `}${literal(source, 120)} → ${literal(text, 120)}`,
  );
  // The reader of the pull request is the person who can settle a doubt, so those come first.
  const isDoubt = ({ code }: Finding): boolean => code in doubtTitles;
  const sections = [
    ...findingSections(checked.findings.filter(isDoubt)),
    { title: "Not filled", items: problems.map((problem) => literal(describeProblem(problem))) },
    ...findingSections(checked.findings.filter((finding) => finding.code !== "LOC003" && !isDoubt(finding))),
    { title: "Texts", items: texts },
  ];
  return fitMarkdown(head, sections, Math.min(limit, readable));
}
