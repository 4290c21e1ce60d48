// Other tools that do the same job. They are installed outside the project, and their copies are pointed at the service.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFiles } from "../folders.js";
import { runNode } from "../measure.js";
import { cultures } from "../texts.js";

const versions = { "json-autotranslate": "1.16.2", "i18n-auto-translation": "2.2.3" };
const home = join(tmpdir(), `locsync-peers-${Object.values(versions).join("-")}`);
const pathOf = (file) => join(home, "node_modules", file);

function install() {
  if (existsSync(pathOf(".package-lock.json"))) return;
  writeFiles(home, { "package.json": { private: true, dependencies: versions } });
  execSync("npm install --ignore-scripts --no-audit --no-fund --loglevel=error", {
    cwd: home,
    stdio: ["ignore", 2, 2],
  });
}

/** Neither has a setting for the address. One that cannot be redirected is not run. */
function redirect(file, url) {
  const address = /https:\/\/(api\.deepl\.com|\$\{DeepLProAPI\.endpoint\})|http:\/\/127\.0\.0\.1:\d+/;
  const code = readFileSync(pathOf(file), "utf8");
  if (!address.test(code)) throw new Error(`${file} does not hold the address that the benchmark replaces`);
  writeFileSync(pathOf(file), code.replace(address, url));
}

export function peersOf(url) {
  install();
  redirect("json-autotranslate/lib/services/deepl.js", url);
  redirect("i18n-auto-translation/dist/src/translate/providers/deepl-pro-api.js", url);
  const [first, second] = Object.entries(versions).map((each) => each.join(" "));
  return {
    [first]: (folder) => {
      const flags = "-i locales --directory-structure ngx-translate -t key-based -s deepl -c key".split(" ");
      return runNode(folder, [pathOf("json-autotranslate/lib/index.js"), ...flags]);
    },
    // It takes one culture a run. Its default pause and its batches of 50 would make it ten times slower.
    [second]: async (folder) => {
      const flags = "-a deepl-pro -k key -p locales/en.json --delay 0 --maxLinesPerRequest 1000".split(" ");
      let ms = 0;
      for (const culture of cultures) {
        ms += (await runNode(folder, [pathOf("i18n-auto-translation/dist/src/index.js"), ...flags, "-t", culture])).ms;
      }
      return { ms };
    },
  };
}
