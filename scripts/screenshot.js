// Takes docs/review.png from the real page, after a build. Options: --dark, --out FILE, and another build's --launcher.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { newFolder, writeFiles } from "../bench/folders.js";
import { catalogs, cultures } from "./screenshot/sample.js";
import { withReviewPage } from "./withReviewPage.js";

const own = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { dark, out, launcher } = parseArgs({
  options: {
    dark: { type: "boolean" },
    out: { type: "string", default: own("docs/review.png") },
    launcher: { type: "string", default: own("bin/locsync.js") },
  },
}).values;

/** One resx file for each catalog. `textOf` gives an entry's text, or nothing to leave it out. */
function resxFiles(suffix, textOf) {
  const element = ([key, entry]) => {
    const comment = entry.comment && !suffix ? `<comment>${entry.comment}</comment>` : "";
    const text = textOf(entry)?.replaceAll("<", "&lt;");
    return text ? `  <data name="${key}"><value>${text}</value>${comment}</data>\n` : "";
  };
  return Object.fromEntries(
    Object.entries(catalogs).map(([name, entries]) => [
      `${name}${suffix}.resx`,
      `<root>\n${Object.entries(entries).map(element).join("")}</root>\n`,
    ]),
  );
}

// The states come about as they do in life: people translate, `fill` does the rest, and then a source text changes.
const project = `${newFolder()}/coffee-shop`;
writeFiles(project, {
  "translator.config.json": { providers: [{ type: own("scripts/screenshot/phraseBook.js") }] },
  ...resxFiles("", (entry) => entry.earlier ?? entry.source),
});
for (const culture of cultures) {
  writeFiles(
    project,
    resxFiles(`.${culture}`, (entry) => (entry[culture]?.by === "human" ? entry[culture].text : undefined)),
  );
}
const fill = spawnSync(process.execPath, [launcher, "-C", project, "fill"], { encoding: "utf8" });
// It exits with 1 for the texts that the phrase book lacks, which are to stay missing.
if (fill.status !== 1) throw new Error(`locsync fill exited with ${fill.status}:\n${fill.stderr}`);
writeFiles(
  project,
  resxFiles("", (entry) => entry.source),
);

const options = {
  viewport: { width: 1280, height: 790 },
  deviceScaleFactor: 1.5,
  colorScheme: dark ? "dark" : "light",
};
await withReviewPage(launcher, project, options, async (page, address) => {
  await page.goto(address);
  await page.getByRole("button", { name: /^Checkout/ }).click();
  await page.getByText("1–20 of 20").waitFor();
  await page.getByText("wird am").click();
  await page.getByRole("textbox").fill("Bestellung {0} wird am {2} verschickt");
  await page.locator("textarea[aria-invalid=true]").waitFor();
  await page.screenshot({ path: out });
});
