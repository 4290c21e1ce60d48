import type { FormatRegistration } from "../registration.ts";
import { poCharset } from "./poCharset.ts";
import { posOf, potOf } from "./potFiles.ts";

export const po: FormatRegistration = {
  name: "po",
  extensions: [".po", ".pot"],
  layouts: [
    {
      patterns: [
        "**/{culture}/LC_MESSAGES/{name}.po",
        "**/{culture}.po",
        "**/{culture}/{name}.po",
        "**/{name}.{culture}.po",
        "**/{name}-{culture}.po",
        "**/{name}_{culture}.po",
      ],
      needsCulture: true,
    },
  ],
  sourceOf: potOf,
  templateOf: posOf,
  codePage(bytes) {
    const name = poCharset(bytes.toString("latin1", 0, 20_000));
    return name === undefined ? undefined : { name, isLeftBy: (text) => poCharset(text) !== name };
  },
  usesUnderscore: true,
  load: async () => (await import("./po.ts")).po,
};
