// Takes docs/tasks/review.png from the real page, after a build. Options: --dark, --out FILE, and another build's --launcher.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { newFolder, writeFiles } from "../bench/folders.js";
import { catalogs, cultures, glossary, maxLength } from "./screenshot/sample.js";
import { withReviewPage } from "./withReviewPage.js";

const own = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { dark, out, launcher } = parseArgs({
  options: {
    dark: { type: "boolean" },
    out: { type: "string", default: own("docs/tasks/review.png") },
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

// The states come about as they do in life: people translate, `fill` does the rest, and then the source and the rules change.
const providers = [{ type: "./phrase-book.js" }];
const project = `${newFolder()}/coffee-shop`;
writeFiles(project, {
  "translator.config.json": { providers },
  "phrase-book.js": `export { default } from "${new URL("screenshot/phraseBook.js", import.meta.url)}";`,
  "package.json": { type: "module" },
  "Pages/Cart.cs": 'class Cart(IStringLocalizer<Checkout> texts) {\n  string Note => texts["Returns"];\n}\n',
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
writeFiles(project, {
  "translator.config.json": { providers, glossary, maxLength },
  ...resxFiles("", (entry) => entry.source),
});

const options = {
  viewport: { width: 1280, height: 780 },
  deviceScaleFactor: 1.5,
  colorScheme: dark ? "dark" : "light",
};
await withReviewPage(launcher, project, options, async (page, address) => {
  await page.goto(address);
  await page.getByText("Kostenlose Rückgabe").click();
  await page.getByRole("textbox").fill("Kostenlose Rückgabe innerhalb von <b>30 Tagen");
  await page.locator("textarea[aria-invalid=true]").waitFor();
  await page.getByText("Used in").waitFor();
  await page.screenshot({ path: out });
});
