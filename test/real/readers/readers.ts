import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { needs, prints } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

// Debian's PyYAML belongs to the system's Python, which need not be the first on the path.
const python = ["/usr/bin/python3", "python3"].find((name) => prints(name, ["-c", "import yaml; print(1)"], /^1/));

export const hasPython = needs("Python with PyYAML", python !== undefined);
export const hasGettext = needs("gettext", prints("msgfmt", ["--version"], /gettext/));
export const hasJava = needs("a JDK", prints("javac", ["-version"], /javac/));
export const hasAapt = needs("aapt2", prints("aapt2", ["version"], /Android/));

/** What the command prints. It throws where that fails, or complains. */
export function run(command: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 26 });
  if (status !== 0 || /error|warn/i.test(stderr)) throw new Error(`${command} ${args.join(" ")}: ${stderr}`);
  return stdout;
}

export function readWithPython(...paths: string[]) {
  return Object.values<never>(JSON.parse(run(python ?? "", join(import.meta.dirname, "read.py"), ...paths)));
}

const quickStart = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

export function readWithJava(path: string, ...numbers: string[]) {
  return JSON.parse(run("java", ...quickStart, join(import.meta.dirname, "Read.java"), path, ...numbers));
}

/** Compiles with `msgfmt --check`, and gives the compiled file's path. */
export function compilePo(path: string, ...flags: string[]) {
  const compiled = scratch().path("messages.mo");
  run("msgfmt", "--check", ...flags, "-o", compiled, path);
  return compiled;
}

/** Compiles and links an Android `res` folder, and lists what the package holds. */
export function linkAndroid(res: string) {
  const { path } = scratch({ "AndroidManifest.xml": '<manifest package="com.example.app"/>' });
  run("aapt2", "compile", "--dir", res, "-o", path("res.zip"));
  run("aapt2", "link", "--manifest", path("AndroidManifest.xml"), "-o", path("app.apk"), path("res.zip"));
  return run("aapt2", "dump", "resources", path("app.apk"));
}
