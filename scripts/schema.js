// Writes config/schema.json from the settings' own definition. A test fails when the two differ.
import { rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { toJsonSchema } from "@valibot/to-json-schema";
import { build } from "esbuild";

const bundle = new URL("../dist/settings.js", import.meta.url);
await build({
  stdin: {
    contents: 'export * from "./config/settings.ts"; export * from "./providers/providerRules.ts";',
    resolveDir: fileURLToPath(new URL("..", import.meta.url)),
  },
  outfile: fileURLToPath(bundle),
  bundle: true,
  format: "esm",
  packages: "external",
});
const { settingsSchemaWith, providerRules } = await import(bundle.href);
rmSync(bundle);
const schema = JSON.stringify(toJsonSchema(settingsSchemaWith(providerRules.options)), null, 2);
writeFileSync(new URL("../config/schema.json", import.meta.url), `${schema}\n`);
