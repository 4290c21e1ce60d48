import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { fill } from "../../../src/index.ts";
import { formatLedger } from "../../../src/ledger/formatLedger.ts";
import { parseLedger } from "../../../src/ledger/parseLedger.ts";
import { fillProject } from "../../../src/operations/fill/fillProject.ts";
import { lazyTranslator } from "../../../src/operations/fill/lazyTranslator.ts";
import { type ProjectPlan, planProject } from "../../../src/operations/planProject.ts";
import { openProject } from "../../../src/operations/project.ts";
import { scratch } from "../../support/scratch.ts";
import { passTime } from "./clock.ts";
import { filesOf, randomChanges, seededRandom, seeds, startingFiles, tickMs } from "./randomChanges.ts";

/** Fills again and again as the daemon does, each time from the last plan. */
async function keptProject(cwd: string) {
  const project = await openProject({ cwd, env: {} });
  let earlier: ProjectPlan | undefined;
  return async () => {
    const translator = lazyTranslator(project, { env: {} });
    const makePlan = async () => (earlier = await planProject(project, { earlier, filling: { env: {} } }));
    return fillProject(project, translator.open, {}, makePlan).finally(translator.close);
  };
}

test.each(seeds)("a fill that starts from the last plan is the same as one from scratch: seed %i", async (seed) => {
  passTime(10_000);
  const nextChange = randomChanges(seededRandom(seed));
  const [kept, fresh] = [scratch(startingFiles), scratch(startingFiles)];
  let fillKept = await keptProject(kept.root);
  for (let step = 0; step < 20; step++) {
    const settings = kept.read("translator.config.json");
    const [name, change] = nextChange(kept);
    for (const folder of [kept, fresh]) change(folder);
    if (kept.read("translator.config.json") !== settings) fillKept = await keptProject(kept.root);
    // The second is the pass that follows the daemon's own writes.
    for (const _ of [1, 2]) {
      await sleep(tickMs);
      rmSync(fresh.path(".locsync/index-v1"), { recursive: true, force: true });
      expect(await fillKept(), `step ${step}: ${name}`).toEqual(await fill({ cwd: fresh.root, env: {} }));
      expect(filesOf(kept), `step ${step}: ${name}`).toEqual(filesOf(fresh));
    }
    await sleep(tickMs);

    // The lines that were kept as they were must be those that formatting gives.
    const text = filesOf(kept)["translator.lock"] && kept.read("translator.lock");
    if (!text) continue;
    const { ledger } = parseLedger(text);
    for (const { lines } of ledger.catalogs.values()) for (const line of lines.values()) line.fields = undefined;
    expect(formatLedger(ledger)).toBe(text);
  }
});
