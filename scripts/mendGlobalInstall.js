// For `npm install --global git+URL`, npm prepares its temporary clone by a second install that inherits `--global`.
// That one links the clone into the place where the package is about to be unpacked, and then the clone is deleted.
// Putting an empty folder back in the link's place lets the first install succeed.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isSecondInstall } = process.env;

if (prefix && !isSecondInstall && basename(root).startsWith("git-clone")) {
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/locsync");
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && realpathSync(place) === root) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
