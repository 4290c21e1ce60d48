// How many texts with placeholders come through a real engine: `node bench/apertium/run.js FOLDER`, where FOLDER holds
// one English project in each subfolder. Needs Apertium with eng-spa. `--verbose` lists the texts that did not.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { parseArgs } from "node:util";
import { newFolder } from "../folders.js";
import { locsync } from "../measure.js";
import { Scoreboard } from "../Scoreboard.js";

const { values, positionals } = parseArgs({ options: { verbose: { type: "boolean" } }, allowPositionals: true });
const projects = positionals[0] ?? process.env.LOCSYNC_CORPUS;
if (!projects) {
  console.error("Name a folder of projects: node bench/apertium/run.js FOLDER");
  process.exit(2);
}

// Deliberately not locsync's own parser, which must not be the judge of its own work.
const placeholder = /\{\{[^{}]+\}\}|%?\{[^{}\s][^{}]*\}|%(?:\(\w+\)|\d\$)?[sd]\b|<\/?[a-z\d@][^<>]*>|<\/>|&\w+;/g;
const placeholdersIn = (text) => (text.match(placeholder) ?? []).sort().join(" ");
const isSpanish = /(^|[\\/._-])es([-_][A-Za-z\d]+)?[\\/.]/;

/** Without its Spanish files, so that every text is missing. */
function copyOf(project) {
  const folder = newFolder();
  for (const entry of readdirSync(project, { recursive: true, withFileTypes: true })) {
    const path = relative(project, join(entry.parentPath, entry.name));
    if (entry.isFile() && !isSpanish.test(path)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), readFileSync(join(project, path)));
    }
  }
  return folder;
}

/** Nothing where the folder is no project. */
function report(folder, ...args) {
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { stdout, status } = spawnSync(process.execPath, [locsync, ...args, "--json"], options);
  return status === 2 ? undefined : JSON.parse(stdout);
}

function measure(project) {
  // A failed text is reported without its source, so a run that cannot fail for its service lists them all.
  const all = report(copyOf(project), "fill", "--to", "es", "--provider", "pseudo");
  if (!all?.texts.length) return undefined;
  const folder = copyOf(project);
  const { texts, problems } = report(folder, "fill", "--to", "es", "--provider", "apertium");
  const written = new Map(texts.map(({ file, key, text }) => [`${file} ${key}`, text]));
  const wanted = all.texts
    .filter(({ source }) => placeholdersIn(source))
    .map(({ file, key, source }) => ({ source, text: written.get(`${file} ${key}`) }));
  const lost = wanted.filter(({ text }) => text === undefined);
  const wrong = wanted.filter(({ source, text }) => text && placeholdersIn(text) !== placeholdersIn(source));
  // A source that cannot be parsed counts as one with placeholders that was not written.
  const unparsed = all.problems.filter(({ code }) => code === "untranslated");
  const readBack = report(folder, "status").cultures.find(({ culture }) => culture === "es");
  const refused = problems.filter(({ message }) => message.includes("the reply is unusable"));
  if (values.verbose) for (const each of [...lost, ...wrong, ...unparsed, ...refused]) console.error(each);
  return {
    texts: all.texts.length + unparsed.length,
    textsWritten: texts.length,
    refused: refused.length,
    wanted: wanted.length + unparsed.length,
    written: wanted.length - lost.length,
    invalid: wrong.length + (readBack?.invalid ?? 0),
  };
}

const board = new Scoreboard();
const total = { texts: 0, textsWritten: 0, refused: 0, wanted: 0, written: 0, invalid: 0 };
for (const entry of readdirSync(projects, { withFileTypes: true })) {
  const figures = entry.isDirectory() && measure(join(projects, entry.name));
  if (!figures) continue;
  for (const name of Object.keys(total)) total[name] += figures[name];
  board.note(entry.name, `${figures.written} of ${figures.wanted} written, ${figures.invalid} invalid`);
}
const share = (part, whole) => `${part} of ${whole}, ${(Math.floor((1000 * part) / whole) / 10).toFixed(1)}%`;
const { texts, textsWritten, wanted, written, invalid } = total;
board.note("all texts, written", share(textsWritten, texts));
board.note("refused in every mask style", total.refused);
board.judge(
  "with placeholders, written",
  share(written, wanted),
  "at least 99%",
  wanted > 0 && written >= 0.99 * wanted,
);
board.judge("of those, valid", share(written - invalid, written), "100%", invalid === 0);
