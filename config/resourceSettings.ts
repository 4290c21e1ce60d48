import * as v from "valibot";
import { databaseEntries } from "./databaseSettings.ts";
import { setting, text, texts } from "./setting.ts";

/** They stand at the top level for all catalogs, and in a resource for its own. */
export const keyChoiceEntries = {
  copyKeys: setting(texts, "Keys whose texts are copied as they are, and never sent. * stands for any characters."),
  translateKeys: setting(texts, "Keys whose texts are translated even where they look like code or a name."),
};

/** One element of `resources`. */
export const resourceSchema = v.strictObject({
  path: setting(text, "Where the files are, with {culture} and any of {name}, * and **."),
  format: setting(text, "The file format, or the path of an ES module that is one. By default the file decides."),
  source: setting(text, "The source file, where it is not named like the others."),
  syntax: setting(
    text,
    "The placeholder syntax, or the path of an ES module that is one. By default the format and texts decide.",
  ),
  exclude: setting(
    texts,
    "Globs of files to leave out, relative to the project's folder. A bare name counts at any depth.",
  ),
  ignoreKeys: setting(texts, "Keys to leave alone. * stands for any characters."),
  ...keyChoiceEntries,
  sourceCulture: setting(text, "The source culture of this resource."),
  targetCultures: setting(texts, "The target cultures of this resource."),
  excludeCultures: setting(texts, "Target cultures that this resource does not get."),
  keyIsText: setting(v.boolean(), "Whether the key is the source text. By default, where the source file is empty."),
  inherit: setting(v.boolean(), "Whether the runtime falls back to a parent culture. By default the format decides."),
  ...databaseEntries,
});
