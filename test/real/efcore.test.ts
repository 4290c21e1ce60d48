import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { password, postgres, sqlite } from "../support/databases.js";
import { needs } from "../support/needs.ts";
import { buildCopy, hasPackages } from "../support/nuget.ts";
import { project } from "../support/project.ts";

describe.skipIf(!hasPackages("test/real/efcore"))("EF Core", () => {
  let reader: string;
  beforeAll(() => {
    const copy = mkdtempSync(join(tmpdir(), "locsync-"));
    reader = join(buildCopy("test/real/efcore", copy), "Reader.dll");
    return () => rmSync(copy, { recursive: true, force: true });
  }, 240_000);

  const engines = [postgres, sqlite].filter((engine) => needs(engine.name, engine.isInstalled));
  test.each(engines)("reads what locsync wrote to $name while it was connected", async (engine) => {
    const server = await engine.start();
    onTestFinished(() => server.stop());
    const { url, close } = await server.create();
    await close();
    const { port, pathname } = new URL(url);
    const login = `Host=127.0.0.1;Port=${port};Database=${pathname.slice(1)};Username=app;Password=${password}`;
    const app = spawn("dotnet", [reader, engine === sqlite ? url.replace("sqlite:", "Data Source=") : login]);
    onTestFinished(() => void app.kill());
    app.stderr.pipe(process.stderr);
    await once(app.stdout, "data");
    const output = text(app.stdout);

    await (await project({}, { resources: [{ store: "xlocalizer", url }] })).fill();
    app.stdin.end("\n");
    expect(JSON.parse(await output)).toEqual([
      ["tr", "Merhaba Ada", true],
      ["de", "[DE] Hello Ada, it's 🌍", false],
    ]);
  });
});
