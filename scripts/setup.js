// Installs the dependencies where they are absent or older than the lock file, so that a fresh clone needs no steps.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const root = new URL("..", import.meta.url);
const modified = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;

const installed = modified("node_modules/.package-lock.json");
// npm installs them itself before `prepare`, except in a global install from a git URL or a folder.
const isDue =
  process.env.npm_lifecycle_event === "prepare" ? installed === 0 : installed < modified("package-lock.json");

if (isDue) {
  const isPlace = ([name]) => /^npm_config_(global|location|prefix|dry_run)$/i.test(name);
  const install = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    cwd: root,
    env: Object.fromEntries(Object.entries(process.env).filter((entry) => !isPlace(entry))),
    stdio: "inherit",
    shell: true,
  });
  process.exitCode = install.status ?? 1;
}
