import { expect, test } from "vitest";
import { locsync } from "../support/cli.ts";
import { project } from "../support/project.ts";

const [en, de, fr] = ["en", "de", "fr"].map((culture) => `locales/${culture}.json`);
const source = { cart: { title: "Cart", total: "Total {sum}" }, save: "Save" };

async function filled(files = {}) {
  const app = await project({ [en]: source, [de]: {}, [fr]: {}, ...files });
  await app.fill();
  const people = async () => (await app.status()).cultures.map(({ human }) => human);
  return { ...app, people, approve: (...args: string[]) => locsync(app.root, ["approve", ...args]) };
}

test("makes the named texts a person's in the ledger alone, so that fill leaves them", async () => {
  const app = await filled();
  const before = app.snapshot();
  expect(await app.approve("cart.*", "--to", "de")).toMatchObject({ code: 0, stdout: "Approved 2 texts.\n" });
  expect(await app.people()).toEqual([2, 0]);
  expect({ ...app.snapshot(), "translator.lock": "" }).toEqual({ ...before, "translator.lock": "" });

  app.write(en, { ...source, cart: { ...source.cart, title: "Basket" } });
  await app.fill();
  expect([app.json(de).cart.title, app.json(fr).cart.title]).toEqual(["[DE] Cart", "[FR] Basket"]);
  expect((await app.approve("cart.title", "--to", "de")).stdout).toBe("Approved 1 text, 1 of them outdated.\n");
  expect(await app.coverage("de")).toMatchObject({ human: 2, outdated: 0 });
});

test("takes a culture's file for that culture alone, lists in a dry run, and then has nothing to do", async () => {
  const app = await filled();
  const before = app.snapshot();
  const listed = JSON.parse((await app.approve("save", "--catalog", fr, "--dry-run", "--json")).stdout);
  expect(listed.approved).toEqual([
    { file: fr, line: 6, culture: "fr", key: "save", text: "[FR] Save", was: "machine" },
  ]);
  expect(app.snapshot()).toEqual(before);
  await app.approve("--all", "--catalog", "locales\\fr.json");
  expect(await app.people()).toEqual([0, 3]);
  expect(await app.approve("--all", "--to", "fr")).toMatchObject({ code: 0, stdout: "Nothing to approve.\n" });
});

test("refuses an invalid text and a machine's text for an earlier source, and approves the rest", async () => {
  const app = await filled({ [de]: { cart: { total: "Summe {summe}" } } });
  app.write(en, { ...source, save: "Keep" });
  const { code, stdout, stderr } = await app.approve("--all", "--to", "de");
  expect([code, stdout]).toEqual([1, "Approved 1 text.\n"]);
  expect(stderr).toMatch(/cart\.total.*\{summe\}/);
  expect(stderr).toMatch(/save.*source changed/);
});

test("reads a star as itself in a key that has one", async () => {
  const app = await filled({ [en]: { "Name *": "Name *", "Name of the pet": "Name of the pet" } });
  await app.approve("Name *");
  expect(await app.people()).toEqual([1, 1]);
});

test("names a mistake in its arguments, and approves nothing", async () => {
  const app = await filled();
  const mistakes = [
    [[], "Name the keys to approve, or give --all."],
    [["save", "--all"], "Name the keys"],
    [["save", "cart.titel"], 'Did you mean "cart.title"?'],
    [["--all", "--to", "it"], "it is not a target culture. They are: de, fr."],
    [["--all", "--catalog", "locale/de.json"], `Did you mean "${de}"?`],
  ] as const;
  for (const [args, message] of mistakes) {
    expect(await app.approve(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  }
  expect(await app.people()).toEqual([0, 0]);
});
