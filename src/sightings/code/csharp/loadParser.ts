import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gunzipSync } from "node:zlib";
import type { Parser } from "web-tree-sitter";

let loading: Promise<Parser> | undefined;

export function loadParser(): Promise<Parser> {
  loading ??= load();
  return loading;
}

async function load(): Promise<Parser> {
  const { Language, Parser } = await import("web-tree-sitter");
  await Parser.init();
  return new Parser().setLanguage(await Language.load(grammar()));
}

// The build packs the grammar beside the bundle. Run from source, it is in its development package.
function grammar(): Uint8Array {
  const packed = new URL("./c-sharp.wasm.gz", import.meta.url);
  if (existsSync(packed)) return gunzipSync(readFileSync(packed));
  return readFileSync(createRequire(import.meta.url).resolve("tree-sitter-c-sharp/tree-sitter-c_sharp.wasm"));
}
