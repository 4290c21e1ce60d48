// Loaded before locsync. Kills the process just before its nth change to the disk, where chance would seldom hit.
const fs = require("node:fs");

let steps = Number(process.env.KILL_AT_STEP);
const changes = [
  [fs, ["appendFileSync", "writeFileSync", "renameSync", "rmSync"]],
  [fs.promises, ["open"]],
];
for (const [module, names] of changes) {
  for (const name of names) {
    const real = module[name];
    module[name] = (...args) => {
      if (--steps === 0) process.kill(process.pid, "SIGKILL");
      return real(...args);
    };
  }
}
require("node:module").syncBuiltinESMExports();
