// Tries locsync as a new user would, on copies of real checkouts: status, init, a pseudo fill into a new culture, prune.
// Usage: npm run bench:field -- [--scan] [--keep FOLDER] [--launcher FILE] DIR…
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { newFolder } from "../folders.js";
import { locsync } from "../measure.js";

const { values: options, positionals: checkouts } = parseArgs({
  allowPositionals: true,
  options: { scan: { type: "boolean" }, keep: { type: "string" }, launcher: { type: "string", default: locsync } },
});
if (checkouts.length === 0) {
  console.error("Name one or more checkouts: npm run bench:field -- [--scan] [--keep FOLDER] DIR…");
  process.exit(2);
}

const newCultures = ["mt", "lb", "fo", "rm", "haw"];
const mostLines = 12;

function run(copy, ...args) {
  const { PATH, SYSTEMROOT } = process.env;
  const result = spawnSync(process.execPath, [resolve(options.launcher), "-C", copy, ...args], {
    encoding: "utf8",
    env: { PATH, SYSTEMROOT },
    maxBuffer: 2 ** 30,
  });
  const json = args.includes("--json") && result.stdout ? JSON.parse(result.stdout) : undefined;
  return { code: result.status, stdout: result.stdout, stderr: result.stderr.replaceAll(copy, "."), json };
}

/** Each file's size and time, which tell a write without reading the whole checkout again. */
function stampsOf(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const stamps = entries.map((entry) => {
    const path = join(entry.parentPath, entry.name);
    const { size, mtimeMs } = statSync(path);
    return [relative(folder, path).replaceAll("\\", "/"), `${size} ${mtimeMs}`];
  });
  return new Map(stamps.filter(([path]) => !/^(\.locsync\/|translator\.lock$)/.test(path)));
}

/** Runs a step, and lists the files that it created or changed. */
function changesBy(checkout, copy, step) {
  const before = stampsOf(copy);
  const result = step();
  const lines = (folder, path) => readFileSync(join(folder, path), "latin1").split("\n").length;
  const changes = [...stampsOf(copy)]
    .filter(([path, stamp]) => before.get(path) !== stamp)
    .map(([path]) => {
      const isOriginal = statSync(join(checkout, path), { throwIfNoEntry: false });
      const growth = lines(copy, path) - (isOriginal ? lines(checkout, path) : 0);
      return `${before.has(path) ? "changed" : "created"} ${path} (${growth < 0 ? growth : `+${growth}`} lines)`;
    });
  return { ...result, changes };
}

function printList(title, lines) {
  if (lines.length === 0) return;
  console.log(`${title}: ${lines.length}`);
  for (const line of lines.slice(0, mostLines)) console.log(`  ${line.slice(0, 260)}`);
  if (lines.length > mostLines) console.log(`  and ${lines.length - mostLines} more`);
}

function tryOn(checkout, copy) {
  const explained = run(copy, "status", "--json", "--explain");
  const before = explained.json ?? run(copy, "status", "--json").json ?? { catalogs: [], cultures: [], problems: [] };
  const passed = new Map(
    (before.files ?? []).filter((each) => !each.taken).map((each) => [each.catalog ?? each.file, each.reason]),
  );
  const texts = (catalog) => Math.max(0, ...catalog.cultures.map((each) => each.total));
  printList(
    "Taken",
    before.catalogs
      .toSorted((a, b) => texts(b) - texts(a))
      .map((each) => `${each.id}: ${each.sourceCulture}, ${texts(each)} texts, ${each.cultures.length} cultures`),
  );
  printList(
    "Passed over",
    [...passed].map(([catalog, reason]) => `${catalog}: ${reason}`),
  );
  const ofFiles = before.problems.filter((each) => each.key === undefined);
  printList(
    "Problems",
    ofFiles.map((each) => `${each.severity} ${each.file ?? ""}: ${each.message}`),
  );
  const row = { taken: before.catalogs.length, passed: passed.size, init: "exit 2", filled: 0, removed: 0 };

  const init = changesBy(checkout, copy, () => run(copy, "init", "--yes"));
  if (init.code !== 0) {
    console.log(`init: ${init.stderr.trim().split("\n").at(-1).slice(0, 600)}`);
    return row;
  }
  const after = run(copy, "status", "--json").json;
  const isSame = JSON.stringify(after?.catalogs ?? []) === JSON.stringify(before.catalogs);
  if (!isSame) process.exitCode = 1;

  const culture = newCultures.find((each) => !before.cultures.some((known) => known.culture.startsWith(each)));
  const flags = ["--provider", "pseudo", "--to", culture, "--json", ...(options.scan ? ["--scan"] : [])];
  const fill = changesBy(checkout, copy, () => run(copy, "fill", ...flags));
  printList(`fill --to ${culture} (exit ${fill.code})`, fill.changes);
  const failures = (fill.json?.problems ?? []).filter((each) => each.severity === "error" || each.code === "skipped");
  printList(
    "Left by fill",
    failures.map((each) => `${each.file ?? ""} ${each.key ?? ""}: ${each.message}`),
  );
  printList(
    "Added from code",
    (fill.json?.added ?? []).map((each) => `${each.catalog}: ${each.key}`),
  );

  const prune = changesBy(checkout, copy, () => run(copy, "prune", "--yes"));
  const removed = prune.stdout.split("\n").filter((line) => line.includes(" = "));
  printList(`prune (exit ${prune.code})`, prune.changes);
  printList("Entries removed", removed);
  printList(
    "Refused by prune",
    prune.stderr.split("\n").filter((line) => line.includes("--force")),
  );
  return { ...row, init: isSame ? "same" : "**differs**", filled: fill.changes.length, removed: removed.length };
}

const rows = checkouts.map((checkout) => {
  const name = basename(resolve(checkout));
  const copy = options.keep ? resolve(options.keep, name) : newFolder();
  console.log(`\n## ${name}`);
  cpSync(checkout, copy, {
    recursive: true,
    force: false,
    errorOnExist: true,
    verbatimSymlinks: true,
    filter: (path) => !/^(\.git|node_modules)$/.test(basename(path)),
  });
  const { taken, passed, init, filled, removed } = tryOn(checkout, copy);
  if (!options.keep) rmSync(copy, { recursive: true, force: true });
  return `| ${name} | ${taken} | ${passed} | ${init} | ${filled} | ${removed} |`;
});
console.log("\n| Checkout | Catalogs taken | Passed over | Status after init | Files filled | Entries pruned |");
console.log(["|---|---|---|---|---|---|", ...rows].join("\n"));
