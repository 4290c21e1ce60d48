import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { applicationEnvironment } from "../../src/daemon/application/applicationEnvironment.ts";
import { locsync, startLocsync } from "../support/cli.ts";
import { needs, prints } from "../support/needs.ts";
import { project } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

const withScript = (script: string) =>
  project({ "locales/en.json": { a: "Save" }, "locales/de.json": {}, "app.cjs": script });
const command = ["--", process.execPath, "app.cjs"];

test("the command gets its arguments and input, gives its output and exit code, and its last key is translated", async () => {
  const app = await withScript(`
    process.stdout.write(JSON.stringify(process.argv.slice(2)) + require("fs").readFileSync(0));
    console.error("i18next::translator: missingKey de translation last.key Good bye");
    process.exitCode = 7;`);
  const { child, done } = startLocsync(app.root, ["watch", ...command, "--port", "a b", "-v"]);
  child.stdin.end("typed");
  const { code, stdout, stderr } = await done;
  expect({ code, stdout }).toEqual({ code: 7, stdout: '["--port","a b","-v"]typed' });
  expect(stderr).toContain("missingKey de translation last.key");
  expect(app.json("locales/de.json")).toEqual({ a: "[DE] Save", last: { key: "[DE] Good bye" } });
});

test("a command that does not exist is named", async () => {
  const { code, stderr } = await locsync((await withScript("")).root, ["watch", "--", "no-such-command"]);
  expect(stderr).toContain('"no-such-command" cannot be started: there is no such command.');
  expect(code).toBe(2);
});

test("colours are asked for on a terminal only, and never against the user's wish", () => {
  expect(applicationEnvironment({}, false).FORCE_COLOR).toBeUndefined();
  expect(applicationEnvironment({}, true).FORCE_COLOR).toBe("1");
  expect(applicationEnvironment({ FORCE_COLOR: "0" }, true).FORCE_COLOR).toBe("0");
});

const hasPs = () => needs("ps", prints("ps", ["-o", "pid=", "-p", `${process.pid}`], /\d/));

describe.skipIf(process.platform === "win32" || !hasPs())("signals", () => {
  // The grandchild ignores every polite request.
  const family = `
    const stubborn = "for (const s of ['SIGINT', 'SIGTERM']) process.on(s, () => {}); console.log('pids', process.ppid, process.pid); setInterval(() => {}, 1e3)";
    process.on("SIGINT", () => { console.log("got SIGINT"); process.exit(5); });
    require("child_process").spawn(process.execPath, ["-e", stubborn], { stdio: "inherit" });`;
  const isRunning = (pid: string) => /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid]).stdout.toString());

  test.each([
    ["SIGINT", 5],
    ["SIGTERM", 143],
    ["SIGKILL", null],
  ] as const)("%s ends the command and all that it started", async (signal, code) => {
    const watch = await startWatch((await withScript(family)).root, command);
    await watch.says(/pids \d+ \d+\n/);
    const pids = /pids (\d+) (\d+)/.exec(watch.printed())?.slice(1) ?? [];
    expect(pids.map(isRunning)).toEqual([true, true]);
    watch.child.kill(signal);
    expect((await watch.done).code).toBe(code);
    expect(watch.printed().includes("got SIGINT")).toBe(signal === "SIGINT");
    await until(() => expect(pids.map(isRunning)).toEqual([false, false]));
  });
});
