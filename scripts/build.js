// Bundles the source into dist/, or into the folder given. Each dynamic import becomes a chunk that loads on demand.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { buildCommand, nodeTarget } from "./buildCommand.js";
import { buildPage } from "./buildPage.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const outdir = resolve(root, process.argv[2] ?? ".", "dist");

// Any other package is bundled in. Babel's parser is one, since it would install 3 MB of types that it never loads.
const { dependencies, peerDependencies } = JSON.parse(readFileSync(resolve(root, "package.json"), "utf8"));
const installed = Object.keys({ ...dependencies, ...peerDependencies });

rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { index: "src/index.ts" },
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  ...nodeTarget,
  external: installed,
  logLevel: "warning",
});

await buildCommand(root, outdir, installed);

// The Vite plug-in starts the command, and so needs little of the library.
await build({
  absWorkingDir: root,
  entryPoints: { vite: "src/plugins/vite.ts" },
  outdir,
  bundle: true,
  format: "esm",
  platform: "node",
  ...nodeTarget,
  logLevel: "warning",
});

// These run in browsers, so each is one file that imports nothing.
await build({
  absWorkingDir: root,
  entryPoints: {
    i18next: "src/plugins/i18next.ts",
    "vue-i18n": "src/plugins/vue-i18n.ts",
    viteClient: "src/plugins/browser/viteClient.ts",
  },
  outdir,
  bundle: true,
  format: "esm",
  platform: "browser",
  target: "es2020",
  logLevel: "warning",
});

await buildPage(root, resolve(outdir, "review"));

// The user's own SDK compiles the .NET start-up hook.
for (const part of ["loader", "localizer"]) {
  cpSync(resolve(root, "src/dotnet/hook", part), resolve(outdir, "hook", part), { recursive: true });
}

// The C# grammar's package is 87 MB of native builds, so only its WebAssembly is shipped.
const grammar = resolve(root, "node_modules/tree-sitter-c-sharp");
writeFileSync(resolve(outdir, "c-sharp.wasm.gz"), gzipSync(readFileSync(resolve(grammar, "tree-sitter-c_sharp.wasm"))));
cpSync(resolve(grammar, "LICENSE"), resolve(outdir, "c-sharp.LICENSE"));
