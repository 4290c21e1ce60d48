import { posix } from "node:path";
import type { FormatRegistration } from "../registration.ts";
import { isKeyFile, keyFilesIn } from "./keyFiles.ts";

export const deck: FormatRegistration = {
  name: "deck",
  extensions: [".json", ".lockeys"],
  layouts: [{ patterns: ["**/{culture}.json"], needsCulture: true }],
  recognises: (_, path, files) =>
    isKeyFile(path) || (/(^|\/)[a-z]{2}[\w-]*\.json$/i.test(path) && keyFilesIn(posix.dirname(path), files).length > 0),
  sourceOf: (template, files) => keyFilesIn(posix.dirname(template), files)[0],
  templateOf: (path, files) =>
    isKeyFile(path) && keyFilesIn(posix.dirname(path), files)[0] === path
      ? posix.join(posix.dirname(path), "{culture}.json")
      : undefined,
  load: async () => (await import("./deck.ts")).deck,
};
