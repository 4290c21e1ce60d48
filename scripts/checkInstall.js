// Installs the package as a user would, outside the checkout, and runs it there. It needs the npm registry.
// By default from `npm pack`'s tarball; with `--git`, from the checkout's last commit by a git URL.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "locsync-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
const install = (cwd, ...args) => run(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args);

function write(folder, name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

function newProject(name) {
  const folder = join(scratch, name);
  write(folder, "package.json", '{ "private": true, "type": "module" }');
  write(folder, "locales/en.json", '{ "hello": "Hello, {{name}}" }');
  write(folder, "locales/de.json", "{}");
  write(folder, "src/app.ts", 'import { t } from "i18next";\nt("hello");\nt("bye", "Goodbye");\n');
  write(folder, "Page.cs", 'class Page(IStringLocalizer<Page> texts) { string Title => texts["From C#"]; }');
  return folder;
}

async function until(what, test) {
  for (let tries = 0; tries < 300; tries++) {
    const result = test();
    if (result) return result;
    await sleep(100);
  }
  assert.fail(`Waited in vain for ${what}`);
}

/** Runs a command that serves a page, until `work` is done with the page's address. */
async function serving(cwd, command, args, work) {
  const child = spawn(command, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  try {
    await work(await until(`the address of ${args[0]}`, () => /http:\/\/[^\s,]+/.exec(output)?.[0]));
  } catch (error) {
    throw new Error(`${error.message}\n${output}`);
  } finally {
    child.kill("SIGINT");
    await closed;
  }
}

async function checkCommands(cwd, locsync) {
  const german = () => JSON.parse(readFileSync(join(cwd, "locales/de.json"), "utf8"));
  run(cwd, locsync, "init", "--yes");
  run(cwd, locsync, "fill", "--provider", "pseudo");
  assert.match(german().hello, /\{\{name\}\}/);
  await serving(cwd, locsync, ["watch", "--provider", "pseudo", "--port", "0"], async () => {
    write(cwd, "locales/en.json", '{ "hello": "Hello, {{name}}", "saved": "Saved" }');
    await until("a watched text", () => german().saved);
  });
  await serving(cwd, locsync, ["review"], async (address) => {
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
    assert.equal((await fetch(new URL(script, address))).status, 200);
  });
  const scanned = run(cwd, locsync, "scan", "--write", "--json");
  assert.match(scanned, /From C#/);
  assert.match(readFileSync(join(cwd, "locales/en.json"), "utf8"), /Goodbye/);
  // YAML needs a dependency that is not bundled in.
  rmSync(join(cwd, "translator.config.json"));
  write(cwd, "config/locales/en.yml", "en:\n  title: Welcome\n");
  write(cwd, "config/locales/de.yml", "de:\n  title: ''\n");
  run(cwd, locsync, "fill", "--provider", "pseudo");
  assert.match(readFileSync(join(cwd, "config/locales/de.yml"), "utf8"), /title: .*\[/);
}

function checkLibrary(cwd) {
  const program = `import { check, fill, type Format, type Provider, status } from "locsync";
    import * as plugin from "locsync/i18next";
    import * as vue from "locsync/vue-i18n";
    export type Own = Format | Provider;
    const cultures: string[] = (await status()).cultures.map((each) => each.culture);
    // @ts-expect-error The types are real ones.
    export const wrong = () => fill({ to: 1 });
    console.log(cultures.join(), typeof check, Object.keys(plugin).length > 0, typeof vue.default);`;
  write(cwd, "use.ts", program);
  const flags = ["--ignoreConfig", "--strict", "--module", "nodenext", "--target", "es2023", "--types", "node"];
  const types = ["--typeRoots", join(root, "node_modules/@types")];
  run(cwd, process.execPath, join(root, "node_modules/typescript/bin/tsc"), "use.ts", ...flags, ...types);
  assert.equal(run(cwd, process.execPath, "use.js").trim(), "de function true function");
  const vitePlugin = 'import locsync from "locsync/vite"; console.log(locsync().name);';
  assert.equal(run(cwd, process.execPath, "--input-type=module", "-e", vitePlugin).trim(), "locsync");
}

/** Each of these formats loads a parser of its own. */
function checkFormats(cwd, locsync) {
  const sources = {
    "lang/{culture}/app.php": "<?php return ['hello' => 'Welcome home'];\n",
    "locales/{culture}/app.ftl": "hello = Welcome home\n",
    "i18n/{culture}.toml": 'hello = "Welcome home"\n',
    "texts/{culture}.ts": 'export default { hello: "Welcome home" } as const;\n',
  };
  const resources = Object.keys(sources).map((path) => ({ path }));
  write(cwd, "translator.config.json", JSON.stringify({ targetCultures: ["de"], resources }));
  for (const [path, text] of Object.entries(sources)) write(cwd, path.replace("{culture}", "en"), text);
  run(cwd, locsync, "fill", "--provider", "pseudo");
  for (const { path } of resources)
    assert.match(readFileSync(join(cwd, path.replace("{culture}", "de")), "utf8"), /hello/);
}

function checkSize(folder) {
  const files = readdirSync(folder, { recursive: true });
  const native = files.filter((file) => /(\.node|binding\.gyp)$/.test(file));
  assert.deepEqual(native, []);
  const megabytes = files.reduce((sum, file) => sum + lstatSync(join(folder, file)).size, 0) / 1e6;
  assert.ok(megabytes < 20, `The install takes ${megabytes} MB`);
  return `${megabytes.toFixed(1)} MB`;
}

function pack() {
  run(root, "npm", "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  run(root, "npx", "publint", "run", "--strict", tarball);
  return tarball;
}

const source = process.argv.includes("--git") ? `git+${pathToFileURL(root)}` : pack();

const local = newProject("local");
install(local, "--save-dev", source);
await checkCommands(local, join(local, "node_modules/.bin/locsync"));
checkLibrary(local);
checkFormats(join(scratch, "formats"), join(local, "node_modules/.bin/locsync"));
console.log(`As a dev dependency it works, and takes ${checkSize(join(local, "node_modules"))}.`);

const prefix = join(scratch, "prefix");
install(scratch, "--global", "--prefix", prefix, source);
await checkCommands(newProject("global"), join(prefix, "bin/locsync"));
console.log(`Installed globally it works, and takes ${checkSize(prefix)}.`);
