import { cpSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** Bundles the review page, Preact included, into a folder of static files. */
export async function buildPage(root, outdir) {
  const source = join(root, "src/review/page");
  await build({
    absWorkingDir: source,
    entryPoints: [
      { in: "main.tsx", out: "page" },
      { in: "styles/page.css", out: "page" },
    ],
    outdir,
    bundle: true,
    minify: true,
    format: "esm",
    // The first releases with light-dark() in CSS.
    target: ["chrome123", "firefox120", "safari17.5"],
    logLevel: "warning",
  });
  for (const name of ["index.html", "icon.svg"]) cpSync(join(source, name), join(outdir, name));
  cpSync(join(root, "node_modules/preact/LICENSE"), join(outdir, "preact.LICENSE"));
}
