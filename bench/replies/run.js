// How the checks on replies treat good and bad ones: `node bench/replies/run.js FOLDER`, where FOLDER holds one project
// with people's translations in each subfolder. It writes nothing there. `--verbose` lists what was refused, repaired,
// doubted or missed.
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";

const { values, positionals } = parseArgs({ options: { verbose: { type: "boolean" } }, allowPositionals: true });
if (!positionals[0]) {
  console.error("Name a folder of projects: node bench/replies/run.js FOLDER");
  process.exit(2);
}

// It needs locsync's own masks to turn a translation into a reply, and those are TypeScript that the library hides.
const outfile = fileURLToPath(new URL("../../node_modules/.cache/locsync-bench/replies.mjs", import.meta.url));
await build({
  entryPoints: [fileURLToPath(new URL("measure.js", import.meta.url))],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  logLevel: "error",
});
const { measure } = await import(pathToFileURL(outfile));
await measure(positionals[0], values.verbose ? (...fields) => console.error(fields.join("\t")) : () => {});
