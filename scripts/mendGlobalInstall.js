// For `npm install --global git+URL`, npm prepares its temporary clone by a second install that inherits `--global`.
// That one replaces the folder where the package is being installed, dependencies and all, by a link to the clone, which
// is then deleted. This puts the folder back.
import { cpSync, lstatSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isSecondInstall } = process.env;

if (prefix && !isSecondInstall && basename(root).startsWith("git-clone")) {
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/locsync");
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && realpathSync(place) === root) {
    unlinkSync(place);
    const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
    for (const [path, { dev, optional, devOptional, peer }] of Object.entries(packages)) {
      const isNeeded = path !== "" && !(dev || optional || devOptional || peer);
      if (isNeeded) cpSync(join(root, path), join(place, path), { recursive: true });
    }
  }
}
