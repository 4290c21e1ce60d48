// The command is built apart from the library, for a fast start. It is CommonJS, which Node loads in about half the time
// of ES modules, and small packages are bundled in, since finding their files costs more than running them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform } from "esbuild";

const bundled = ["chokidar", "commander", "ignore", "keyv", "p-queue", "picocolors", "picomatch", "undici", "valibot"];

/** Left to itself, esbuild turns each pattern with `\p{…}` into a `new RegExp`, which is then built anew at every use. */
export const nodeTarget = { target: "node20.19", supported: { "regexp-unicode-property-escapes": true } };

const trimUndici = {
  name: "trim undici",
  setup(builder) {
    // It requires these only for form data, and on a processor without SIMD. They stay in the installed package.
    builder.onResolve({ filter: /^\.\.\/(web\/fetch\/body|llhttp\/llhttp-wasm)\.js$/ }, ({ path }) => ({
      path: `undici/lib/${path.slice("../".length)}`,
      external: true,
    }));
    // HTTP/2 is never offered to a server, but its module would be loaded all the same.
    builder.onLoad({ filter: /undici.lib.dispatcher.client-h2\.js$/ }, () => ({
      contents: 'module.exports = () => { throw new Error("HTTP/2 is not bundled"); };',
    }));
  },
};

export async function buildCommand(root, outdir, installed) {
  // esbuild splits ES modules only, so each chunk is converted afterwards.
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: { cli: "src/cli/main.ts", windowsReaper: "src/daemon/application/windowsReaper.ts" },
    outdir,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    ...nodeTarget,
    external: installed.filter((name) => !bundled.includes(name)),
    plugins: [trimUndici],
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  await Promise.all(outputFiles.map(async ({ path, text }) => writeFileSync(path, await toCommonJs(text))));
  writeFileSync(join(outdir, "bundled.LICENSE"), licences(root, Object.keys(metafile.inputs)));
}

async function toCommonJs(chunk) {
  const plain = chunk
    .replace(/\bimport\(("\.\/[^"]+\.cjs")\)/g, "Promise.resolve().then(() => require($1))")
    .replaceAll("import.meta.url", 'require("node:url").pathToFileURL(__filename).href');
  const options = { format: "cjs", banner: '"use strict";', minifyWhitespace: true, lineLimit: 200 };
  return (await transform(plain, { ...options, logLevel: "warning" })).code;
}

function licences(root, inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    // A package may name its licence and ship no copy of it.
    const { author, license } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    const notice = file
      ? readFileSync(join(root, folder, file), "utf8")
      : `Copyright ${author?.name ?? author}. Licensed under ${license}: https://spdx.org/licenses/${license}.html\n`;
    return `${folder.split("node_modules/").at(-1)}\n\n${notice}`;
  });
  return notices.join("\n\n");
}
