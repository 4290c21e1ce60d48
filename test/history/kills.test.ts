import { expect, test } from "vitest";
import { remove } from "../../src/operations/keys/remove.ts";
import { rename } from "../../src/operations/keys/rename.ts";
import { openProject } from "../../src/operations/project.ts";
import { project } from "../support/project.ts";
import { killAtEveryStep } from "./killAtEveryStep.ts";

async function filled() {
  const app = await project({ "l/en.json": { a: "One", b: "Two" }, "l/de.json": { a: "Eins" }, "l/fr.json": {} });
  await app.fill();
  const expectFiles = async (de: object, fr: object, counts: object) => {
    expect([app.json("l/de.json"), app.json("l/fr.json")]).toEqual([de, fr]);
    expect((await app.status()).cultures).toMatchObject(counts);
    expect(app.read("translator.lock")).not.toContain('["a"]');
  };
  return { ...app, expectFiles, open: () => openProject({ cwd: app.root }) };
}

const renamed = [
  { c: "Eins", b: "[DE] Two" },
  { c: "[FR] One", b: "[FR] Two" },
  [{ human: 1, machine: 1 }, { machine: 2 }],
] as const;

test("a killed rename is completed by running it again", async () => {
  const app = await filled();
  await killAtEveryStep(app, ["rename", "a", "c"], async () => {
    expect((await rename(await app.open(), { from: "a", to: "c" })).problems).toEqual([]);
    await app.expectFiles(...renamed);
  });
});

test("a killed remove is completed by running it again", async () => {
  const app = await filled();
  await killAtEveryStep(app, ["remove", "a"], async () => {
    expect((await remove(await app.open(), { keys: ["a"] })).problems).toEqual([]);
    await app.expectFiles({ b: "[DE] Two" }, { b: "[FR] Two" }, [{ machine: 1 }, { machine: 1 }]);
  });
});

test("a fill that is killed while texts follow a rename loses none of them", async () => {
  const app = await filled();
  app.write("l/en.json", { c: "One", b: "Two" });
  await killAtEveryStep(app, ["fill"], async () => {
    await app.fill();
    expect([app.json("l/de.json"), app.json("l/fr.json"), (await app.status()).cultures]).toMatchObject(renamed);
  });
});
