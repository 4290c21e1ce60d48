import * as v from "valibot";
import { setting, texts } from "./setting.ts";

const functionName = v.pipe(v.string(), v.regex(/^[^\s.()]+(\.[^\s.()]+)*$/));

export const scanSchema = v.strictObject({
  include: setting(
    texts,
    "Globs of the source files to scan, relative to the project's folder. By default all but tests.",
  ),
  exclude: setting(texts, "Globs of source files to leave out."),
  functions: setting(
    v.array(v.union([functionName, v.strictObject({ name: functionName, prefix: v.string() })])),
    "More functions, pipes or markup extensions whose first argument is a key, such as tr or Loc.Get. For one that adds a prefix to the key, give an object with name and prefix.",
  ),
});

export type ScanSettings = v.InferOutput<typeof scanSchema>;
