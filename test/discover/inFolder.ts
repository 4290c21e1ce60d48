import { expect } from "vitest";
import { fill, status } from "../../src/index.ts";
import { init } from "../../src/operations/init/init.ts";
import { scratch } from "../support/scratch.ts";

/** A project with no settings. */
export function inFolder(files: Parameters<typeof scratch>[0]) {
  const folder = scratch(files);
  const cwd = folder.root;
  const app = {
    ...folder,
    status: () => status({ cwd, explain: true }),
    fill: (to?: string[]) => fill({ cwd, env: {}, provider: "pseudo", to }),
    init: () => init({ cwd, confirm: async (proposed) => proposed, onSettingsWritten() {} }),
    /** Each catalog as `source > targets`. It runs `init` too, which must change nothing about them. */
    async catalogs() {
      const { catalogs } = await app.status();
      await app.init();
      expect((await app.status()).catalogs).toEqual(catalogs);
      return Object.fromEntries(
        catalogs.map(({ id, sourceCulture, cultures }) => [
          id,
          `${sourceCulture} > ${cultures.map((each) => each.culture)}`,
        ]),
      );
    },
    /** Why each file is passed over. */
    passedOver: async () =>
      Object.fromEntries(
        ((await app.status()).files ?? []).filter((each) => !each.taken).map((each) => [each.file, each.reason]),
      ),
  };
  return app;
}

/** A document whose units are `id: [source, target]`. */
export function xliff(source: string, target: string | undefined, units: Record<string, string[]>) {
  const body = Object.entries(units).map(
    ([id, [from, to]]) =>
      `<trans-unit id="${id}"><source>${from}</source>${to ? `<target>${to}</target>` : ""}</trans-unit>\n`,
  );
  const languages = `source-language="${source}"${target ? ` target-language="${target}"` : ""}`;
  return `<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n<file ${languages} datatype="plaintext" original="app"><body>\n${body.join("")}</body></file></xliff>\n`;
}

export const po = (entries: Record<string, string>) =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n${Object.entries(entries)
    .map(([id, text]) => `\nmsgid "${id}"\nmsgstr "${text}"\n`)
    .join("")}`;
