// Fills a scratch copy of the quickstart example with the best service at hand, and shows what it added.
// Arguments, for tests: another settings file, and another build's launcher.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const own = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const [settings = own("translator.config.json"), launcher = own("bin/locsync.js")] = process.argv.slice(2);
if (existsSync(own(".env"))) process.loadEnvFile(own(".env"));

const copy = mkdtempSync(join(tmpdir(), "locsync-demo-"));
cpSync(own("examples/quickstart"), join(copy, "examples/quickstart"), { recursive: true });
cpSync(settings, join(copy, "translator.config.json"));
console.log(`Filling a copy of examples/quickstart in ${copy}\n`);

// Without "providers", locsync takes the services whose keys are set, and exits with 2 where there is none.
const { providers, ...withoutProviders } = JSON.parse(readFileSync(settings, "utf8"));
writeFileSync(join(copy, "any-key.json"), JSON.stringify(withoutProviders));
const choices = [
  ["--config", "any-key.json"],
  ["--provider", "mymemory"],
  ["--provider", "apertium"],
  ["--provider", "pseudo"],
];
const isComplete = choices.some((flags) => {
  // What a service left half done would muddle the next one's result.
  rmSync(join(copy, "translator.lock"), { force: true });
  cpSync(own("examples/quickstart"), join(copy, "examples/quickstart"), { recursive: true });
  const run = spawnSync(process.execPath, [launcher, "-C", copy, "fill", "--verbose", ...flags], { encoding: "utf8" });
  const notes = run.stderr
    .split("\n")
    .filter((line) => line && (run.status === 0 || /^(Translating|warning)/.test(line)));
  if (notes.length > 0) console.log(notes.join("\n"));
  if (run.status === 0) console.log(`\n${run.stdout}`);
  return run.status === 0;
});

if (isComplete) {
  console.log(`To try a project of your own: node ${launcher} -C <folder> fill --dry-run`);
} else {
  console.error(`The example could not be filled. To see why: node ${launcher} -C ${copy} fill --provider pseudo`);
  process.exitCode = 1;
}
