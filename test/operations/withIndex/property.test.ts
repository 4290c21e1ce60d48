import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { fill, status } from "../../../src/index.ts";
import { planProject } from "../../../src/operations/planProject.ts";
import { scratch } from "../../support/scratch.ts";
import { passTime } from "./clock.ts";
import { filesOf, randomChanges, seededRandom, seeds, startingFiles, tickMs } from "./randomChanges.ts";

vi.mock("../../../src/operations/planProject.ts", { spy: true });

const steps = 15;

const runs = [(cwd: string) => status({ cwd }), (cwd: string) => fill({ cwd, env: {} })];
const outcomeOf = (run: (typeof runs)[number], root: string) =>
  run(root).catch((error: Error) => error.message.replace(root, ""));

test.each(seeds)(
  "after random changes, a run with the index is the same as one from scratch: seed %i",
  async (seed) => {
    // New files are vouched for by their content, and settled ones by their times.
    const areSettled = seed % 2 === 0;
    if (areSettled) passTime(10_000);
    const random = seededRandom(seed);
    const nextChange = randomChanges(random);
    const [indexed, fresh] = [scratch(startingFiles), scratch(startingFiles)];
    let recalled = 0;
    for (let step = 0; step < steps; step++) {
      const [name, change] = nextChange(indexed);
      for (const folder of [indexed, fresh]) change(folder);
      for (let count = 0; count < 4; count++) {
        if (areSettled) await sleep(tickMs);
        const run = random.pick(runs);
        rmSync(fresh.path(".locsync/index-v1"), { recursive: true, force: true });
        const expected = await outcomeOf(run, fresh.root);
        vi.mocked(planProject).mockClear();
        expect(await outcomeOf(run, indexed.root), `step ${step}: ${name}`).toEqual(expected);
        if (vi.mocked(planProject).mock.calls.length === 0) recalled++;
        expect(filesOf(indexed)).toEqual(filesOf(fresh));
      }
    }
    expect(recalled).toBeGreaterThan(3);
  },
);
