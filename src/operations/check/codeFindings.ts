import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { scanProject } from "../../sightings/code/scanProject.ts";
import { nothingFound } from "../nothingFound.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { type KeyUsage, keyUsage } from "../scan/keyUsage.ts";
import type { Observation } from "./finding.ts";

/** What to do about each kind of thing that a scan could not compare. */
const fixes: Readonly<Record<string, string>> = {
  "no-look-ups": 'Name your functions or files under "scan" in the settings, or leave out --scan.',
  "look-up-function": "Change the settings, so that these keys are checked.",
  "unscanned-language": 'If they use no keys, list them in "scan.exclude".',
  unchecked: 'Check them in the running application. "locsync scan --verbose" lists all as skipped.',
};

/** Compares the keys that the source code uses with those that the catalogs define. */
export async function codeFindings(
  project: Project,
  plan: ProjectPlan,
): Promise<{ observations: Observation[]; problems: readonly Problem[] }> {
  const code = await scanProject(project.root, project.settings.scan);
  // A gate that has nothing to look at must not pass.
  if (code.sightings.length + plan.catalogs.length + plan.problems.length === 0) throw nothingFound(project.root, []);
  const { missing, quotedOrphans, unused, gaps } = await keyUsage(project, plan, code);
  const problems = [...code.problems, ...gaps];
  const skipped = problems.flatMap(({ code: kind, file, line, message }): Observation | [] => {
    const fix = fixes[kind];
    return fix ? { code: "LOC014", file, line, message, fix } : [];
  });
  return {
    observations: [...missing.map(undefinedKey), ...quotedOrphans.map(lostKey), ...unused.map(unusedKey), ...skipped],
    problems: problems.filter(({ code: kind }) => !fixes[kind]),
  };
}

function undefinedKey({
  sighting: { file, line, key },
  catalog,
  nearest,
  refusal,
}: KeyUsage["missing"][number]): Observation {
  const id = catalog?.catalog.id;
  return {
    code: "LOC001",
    file,
    line,
    catalog: id,
    key,
    message: `It is used here and not defined${id ? ` in ${id}` : ""}.${nearest ? ` Did you mean "${nearest}"?` : ""}`,
    fix: refusal ?? 'Correct the key, or run "locsync scan --write" to add it.',
  };
}

function lostKey({ file, line, key, catalog: { catalog } }: KeyUsage["quotedOrphans"][number]): Observation {
  return {
    code: "LOC001",
    isUncertain: true,
    file,
    line,
    catalog: catalog.id,
    key,
    message: `It stands in quotes here, and only the translations of ${catalog.id} have it.`,
    fix: "If a computed look-up is given it, put it back into the source.",
  };
}

function unusedKey({ catalog, entry, file, doubt }: KeyUsage["unused"][number]): Observation {
  return {
    code: "LOC002",
    isUncertain: doubt !== undefined,
    file,
    line: entry.line,
    catalog: catalog.catalog.id,
    key: keyName(entry.key),
    message: doubt ? `No code spells it out, but that is not certain. ${doubt}` : "No scanned code uses it.",
    fix: doubt
      ? "Make sure that it is unused before you remove it."
      : "Remove it, or accept it with --update-baseline.",
  };
}
