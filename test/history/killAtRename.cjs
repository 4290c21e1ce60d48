// Loaded before locsync. Kills the process just before it replaces its nth file, which is the only way that one changes.
const fs = require("node:fs");

let steps = Number(process.env.KILL_AT_STEP);
const rename = fs.renameSync;
fs.renameSync = (...args) => {
  if (--steps === 0) process.kill(process.pid, "SIGKILL");
  return rename(...args);
};
require("node:module").syncBuiltinESMExports();
