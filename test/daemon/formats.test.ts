import { cpSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

test("every common format takes a reported key, and is watched", async () => {
  const app = await project({}, { providers: [{ type: "pseudo" }] });
  cpSync("examples/formats", app.root, { recursive: true });
  // With no template, the texts of the other files are the source.
  rmSync(app.path("xliff-1.2/src/locale/messages.xlf"));
  const original = app.snapshot();
  const watch = await startWatch(app.root, ["--port", "0"]);
  const { catalogs } = await app.status();
  expect(catalogs.length).toBeGreaterThan(12);

  const reports = catalogs.map(({ id }) => ({ catalog: id, key: "Greeting", text: "Greeting" }));
  const clash = { catalog: "po/locales/{culture}/LC_MESSAGES/shop.po", key: "a.b", text: "Not its key" };
  const { keys } = await watch.post("/missing?wait", [clash, ...reports]);
  expect(keys.shift().state).toBe("held");
  expect(keys.map(({ state, texts }) => [state, ...Object.keys(texts).sort()])).toEqual(
    catalogs.map((catalog) => ["known", "en", ...catalog.cultures.map(({ culture }) => culture)]),
  );
  const { cultures } = await app.status();
  expect(cultures.map(({ missing, orphan }) => missing + orphan)).toEqual(cultures.map(() => 0));

  // Putting the files back makes every text due again, except for the reported ones.
  const written = (await watch.status()).counts.written;
  const reported = catalogs.flatMap((catalog) => catalog.cultures).length;
  const created = Object.keys(app.snapshot()).filter(
    (name) => !(name in original) && !/^(\.locsync|translator)/.test(name),
  );
  for (const name of created) rmSync(app.path(name));
  for (const [name, text] of Object.entries(original)) app.write(name, Buffer.from(text, "latin1"));
  await until(async () => expect((await watch.status()).counts.written).toBe(2 * written - reported));
});
