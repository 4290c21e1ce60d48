import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** The subjects and inputs that the tests use too, and those subjects whose names match the pattern. */
export async function load(pattern = "") {
  const bundle = new URL(`../../node_modules/.cache/parsers-${process.pid}.js`, import.meta.url);
  await build({
    stdin: {
      contents: ["subjects", "inputs", "fuzz"].map((name) => `export * from "./${name}.ts";`).join(""),
      resolveDir: fileURLToPath(new URL("../../test/parsers", import.meta.url)),
    },
    outfile: fileURLToPath(bundle),
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  const module = await import(bundle.href).finally(() => rmSync(bundle));
  const subjects = (await module.loadSubjects()).filter(({ name }) => new RegExp(pattern).test(name));
  return { ...module, subjects };
}
