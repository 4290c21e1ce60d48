import fs from "node:fs";
import { resx } from "../../support/project.ts";
import type { scratch } from "../../support/scratch.ts";

type Folder = ReturnType<typeof scratch>;
export type Change = (folder: Folder) => void;

/** `LOCSYNC_SEEDS=100` tries more. */
export const seeds = Array.from({ length: Number(process.env.LOCSYNC_SEEDS ?? 2) }, (_, index) => index + 1);
/** Longer than a tick of any file system that runs these tests. */
export const tickMs = 20;

const settings = { providers: [{ type: "pseudo" }] };
const source = { save: "Save the file", open: "Open {name}", file_one: "One file", file_other: "{{count}} files" };

export const startingFiles = {
  "translator.config.json": settings,
  "locales/en/app.json": source,
  "locales/de/app.json": { save: "Datei speichern", open: "{name} öffnen" },
  "locales/pl/app.json": {},
  "locales/en/shop.json": { pay: "Pay now", keep: "Save the file" },
  "locales/de/shop.json": { pay: "Jetzt zahlen" },
  "Web/Texts.resx": resx({ Hello: "Hello there" }),
  "Web/Texts.de.resx": resx({ Hello: "Guten Tag" }),
};

export function seededRandom(seed: number) {
  let state = seed * 7_919;
  const below = (limit: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  return { below, pick: <Item>(items: readonly Item[]) => items[below(items.length)] as Item };
}

/** All but the cache folder. */
export const filesOf = (folder: Folder) =>
  Object.fromEntries(Object.entries(folder.snapshot()).filter(([path]) => !path.startsWith(".locsync/")));

/** Gives a function that makes up the next change to a project, as a person, an editor or git might make it. */
export function randomChanges(random: ReturnType<typeof seededRandom>) {
  const { below, pick } = random;
  const commits: Record<string, string>[] = [];
  const anyText = () =>
    pick(["Save the file", "Close the door", "Open {name}", "Open {other}", "Hallo du", "Pay now", ""]);
  const anyKey = () => pick(["save", "open", "pay", "close", "door", "file_few", "file_other"]);
  const anyJson = () => `locales/${pick(["en", "en", "de", "pl"])}/${pick(["app", "shop"])}.json`;
  const write =
    (path: string, content: string | object): Change =>
    (folder) =>
      folder.write(path, content);
  const editJson =
    (path: string, edit: (texts: Record<string, string>) => unknown): Change =>
    (folder) => {
      if (!fs.existsSync(folder.path(path)) || !folder.read(path).trim().endsWith("}")) return;
      const texts = folder.json(path);
      folder.write(path, edit(texts) ?? texts);
    };

  const kinds: Record<string, (now: Record<string, string>) => Change> = {
    "set a text"() {
      const [key, text] = [anyKey(), anyText()];
      return editJson(anyJson(), (texts) => ({ ...texts, [key]: text }));
    },
    "add a key at the top"() {
      const [key, text] = [`key${below(99)}`, anyText()];
      return editJson(`locales/en/${pick(["app", "shop"])}.json`, (texts) => ({ [key]: text, ...texts }));
    },
    "remove a key"() {
      const key = anyKey();
      return editJson(anyJson(), (texts) => void delete texts[key]);
    },
    "rename a key"() {
      const [from, to] = [anyKey(), anyKey()];
      return editJson(anyJson(), (texts) =>
        Object.fromEntries(Object.entries(texts).map(([key, text]) => [key === from ? to : key, text])),
      );
    },
    "change a letter, and put the time back"(now) {
      const path = pick(Object.keys(now).filter((each) => each.startsWith("locales/")));
      return (folder) => {
        const { atime, mtime } = fs.statSync(folder.path(path));
        folder.write(
          path,
          folder.read(path).replace(/(?<=": "[^"{\\]*)[ae]/, (letter) => (letter === "a" ? "e" : "a")),
        );
        fs.utimesSync(folder.path(path), atime, mtime);
      };
    },
    "check out an earlier state"(now) {
      const commit = pick(commits);
      return (folder) => {
        for (const path of Object.keys(now)) if (now[path] !== commit[path]) fs.rmSync(folder.path(path));
        for (const [path, bytes] of Object.entries(commit))
          if (now[path] !== bytes) folder.write(path, Buffer.from(bytes, "latin1"));
      };
    },
    "add a file": () =>
      pick([
        write(`locales/${pick(["fr", "de-AT"])}/app.json`, {}),
        write("locales/en/help.json", { help: anyText() }),
        write("Web/Texts.fr.resx", resx({})),
        write("Web/Web.csproj", `<Project><NeutralLanguage>${pick(["en", "nl"])}</NeutralLanguage></Project>`),
        write("Web/translator.config.json", {}),
        write(".gitignore", pick(["Web/", "locales/pl/", ""])),
      ]),
    "remove a file"(now) {
      const path = pick(
        Object.keys(now).filter((each) => each !== "translator.config.json" && !each.includes("en/app")),
      );
      return (folder) => fs.rmSync(folder.path(path));
    },
    "half save a file": () => write(`locales/${pick(["de", "pl"])}/shop.json`, '{ "pay": "Jetz'),
    "change the settings": () =>
      write("translator.config.json", {
        ...settings,
        ...pick([{}, { targetCultures: ["de", "it"] }, { resources: [{ path: "locales/{culture}/{name}.json" }] }]),
      }),
  };
  return (folder: Folder): [string, Change] => {
    const now = filesOf(folder);
    commits.push(now);
    const [name, make] = pick(Object.entries(kinds));
    return [name, make(now)];
  };
}
