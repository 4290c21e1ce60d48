import type { Format } from "../format.ts";
import { nestedPlurals } from "../kit/nestedPlurals.ts";
import { editToml } from "./editToml.ts";
import { parseToml } from "./parseToml.ts";
import { readToml } from "./readToml.ts";

/** TOML, with the messages of go-i18n and Hugo. */
export const toml: Format = {
  plurals: nestedPlurals,
  read: (text) => readToml(parseToml(text)),
  edit: editToml,
};
