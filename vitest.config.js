import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const files = readdirSync(new URL("test", import.meta.url), { recursive: true })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name.replaceAll("\\", "/")}`);

// Loading the source costs more than most files' tests, so files share a process. One that replaces a module or the
// environment needs its own: it must come before the code under test is loaded, and must not reach the next file.
const isolated = files.filter((file) =>
  /\bvi\.(mock|stubEnv)\(/.test(readFileSync(new URL(file, import.meta.url), "utf8")),
);

const env = {
  // .NET calls nobody by itself, and leaves no certificate or server behind.
  DOTNET_CLI_TELEMETRY_OPTOUT: "1",
  DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: "true",
  DOTNET_GENERATE_ASPNET_CERTIFICATE: "false",
  DOTNET_NOLOGO: "1",
  MSBUILDDISABLENODEREUSE: "1",
  // A build ends before optimised code or a larger heap pays off, and takes half the time without. The delay is in hex.
  DOTNET_TC_CallCountingDelayMs: (60_000).toString(16),
  DOTNET_TieredPGO: "0",
  DOTNET_gcServer: "0",
  DOTNET_gcConcurrent: "0",
};

// These only catch a hang. A test that shares its core with others must still be far inside them.
const common = { env, testTimeout: 120_000, hookTimeout: 240_000 };

/** Starts the files that drive real tools and processes first, so that none of them is left running alone at the end. */
class SlowFirst extends BaseSequencer {
  async sort(specifications) {
    const sorted = await super.sort(specifications);
    const isEarly = ({ moduleId, project }) =>
      project.config.isolate || /\/test\/(real|faults|daemon|review)\//.test(moduleId);
    return [...sorted.filter(isEarly), ...sorted.filter((each) => !isEarly(each))];
  }
}

export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    // Tests often wait for a server or a timer, so the cores are only kept busy by more workers than cores.
    maxWorkers: Math.min(availableParallelism() + 2, 8),
    sequence: { sequencer: SlowFirst },
    projects: [
      { test: { ...common, name: "shared", include: ["test/**/*.test.ts"], exclude: isolated, isolate: false } },
      { test: { ...common, name: "isolated", include: isolated } },
    ],
  },
});
