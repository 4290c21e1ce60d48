import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { planProject } from "../../src/operations/planProject.ts";
import { openProject } from "../../src/operations/project.ts";
import { launcher, locsync, startNode } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { fakeMyMemory, lettersOf } from "../translate/setup.ts";
import { drawing, seed } from "./seeded.ts";

const killer = fileURLToPath(new URL("killAtStep.cjs", import.meta.url));
const cultures = ["de", "fr"];
const concurrency = 2;

test(`50 kills damage no file, confuse no author, and cost only the requests in flight (seed ${seed})`, async () => {
  const draw = drawing(seed);
  let onRequest = () => {};
  const mymemory = await fakeMyMemory({ fault: () => void onRequest() });
  const source: Record<string, string> = {};
  const people: Record<string, Record<string, string>> = { de: {}, fr: {} };
  const folder = scratch({
    "translator.config.json": { providers: [{ ...mymemory.settings, concurrency }] },
    ...Object.fromEntries(cultures.map((culture) => [`locales/${culture}.json`, {}])),
  });

  /** A new text, a changed one, and a person's correction. Each text names its key. */
  const edit = (round: number) => {
    const anyKey = () => `k${lettersOf(draw(round + 1))}`;
    for (const key of [`k${lettersOf(round)}`, anyKey()]) source[key] = `Open ${key} in round ${lettersOf(round)}`;
    folder.write("locales/en.json", source);
    if (draw(2)) return;
    const culture = cultures[draw(2)] ?? "";
    people[culture] = { ...people[culture], [anyKey()]: `By a person in round ${round}` };
    folder.write(`locales/${culture}.json`, { ...folder.json(`locales/${culture}.json`), ...people[culture] });
  };
  const check = async () => {
    const { catalogs, problems } = await planProject(await openProject({ cwd: folder.root }));
    expect([problems, catalogs.length]).toEqual([[], 1]);
    for (const { culture, entries } of catalogs[0]?.cultures ?? []) {
      expect(folder.json(`locales/${culture}.json`)).toMatchObject(people[culture] ?? {});
      for (const { current, state, source: original } of entries.values()) {
        const key = String(original.key[0]);
        if (people[culture]?.[key]) expect(state).toMatch(/^(human|outdated)$/);
        else if (current) expect(`${state} ${current.text}`).toMatch(`machine [${culture}] Open ${key} in`);
      }
    }
  };

  const runs: string[][] = [];
  const takeRequests = () => runs.push(mymemory.requests.splice(0).map(({ target, texts }) => `${target} ${texts}`));
  for (let round = 0, kills = 0; kills < 50; round++) {
    edit(round);
    // Either from outside, a few milliseconds after some request, or from inside, between two changes to the disk.
    const isFromOutside = draw(3) === 0;
    const [step, delay] = [1 + draw(isFromOutside ? 4 : 36), draw(30)];
    const { child, done } = startNode(folder.root, ["--require", killer, launcher, "fill"], {
      KILL_AT_STEP: isFromOutside ? "" : String(step),
    });
    onRequest = () =>
      isFromOutside && mymemory.requests.length === step && setTimeout(() => child.kill("SIGKILL"), delay);
    const { code } = await done;
    if (code !== 0) kills++;
    if (process.platform !== "win32") expect(code).toBeOneOf([0, null]);
    takeRequests();
    await check();
  }
  onRequest = () => {};
  expect((await locsync(folder.root, ["fill"])).code).toBe(0);
  takeRequests();
  await check();

  for (const culture of cultures) {
    const machine = Object.entries(source).map(([key, text]) => [key, `[${culture}] ${text}`]);
    expect(folder.json(`locales/${culture}.json`)).toEqual({ ...Object.fromEntries(machine), ...people[culture] });
  }
  const paidAgain = runs.map(
    (sent, index) =>
      sent.filter((text) =>
        runs
          .slice(index + 1)
          .flat()
          .includes(text),
      ).length,
  );
  expect(Math.max(...paidAgain)).toBeLessThanOrEqual(concurrency);
  expect(Object.keys(folder.snapshot()).filter((name) => name.endsWith(".locsync"))).toEqual([]);
}, 400_000);
