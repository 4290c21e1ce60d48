import { runInNewContext } from "node:vm";
import { each, type Specimen } from "./specimen.ts";

const php: Specimen = {
  layouts: {
    Laravel: (entries) => `<?php\n\nreturn [\n${each(entries, (key, text) => `    '${key}' => '${text}',\n`)}];\n`,
    "the long syntax, in double quotes": (entries) =>
      `<?php\nreturn array(\n${each(entries, (key, text) => `\t"${key}"=>"${text}"`, ",\n")}\n);`,
    "one line": (entries) => `<?php return [${each(entries, (key, text) => `'${key}' => '${text}'`, ", ")}];\n`,
  },
  unwritable: /\p{Surrogate}/u,
};

const javascript: Specimen = {
  layouts: {
    Prettier: (entries) => `export default {\n${each(entries, (key, text) => `  ${key}: "${text}",\n`)}}\n`,
    "CommonJS, with quoted keys": (entries) =>
      `module.exports = {\n${each(entries, (key, text) => `\t'${key}': '${text}'`, ",\n")}\n}`,
    "named, on one line": (entries) =>
      `export const de = { ${each(entries, (key, text) => `${key}: '${text}'`, ", ")} }\n`,
  },
  model: (entries, layout) => layout(entries).replace("const de", "const en"),
  readIndependently: (code) => ({ ...runInNewContext(code.replace(/^[^{]*/, "texts = ")) }),
};

/** Formats that are a programming language's own literals. */
export const codeSpecimens: Record<string, Specimen> = { php, javascript };
