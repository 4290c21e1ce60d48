import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { ProviderError } from "./ProviderError.ts";
import type { Provider } from "./provider.ts";

/** Apertium on this machine. It takes 0.4 s to start, so one process gets many texts. */
export function apertiumCommand(): Pick<Provider, "destination" | "limits" | "translate"> {
  const concurrency = Math.min(4, availableParallelism());
  return {
    destination: "this machine",
    limits: { texts: 2000, bytes: 100_000, smallBatch: 20_000, concurrency, timeout: 120_000 },
    async translate({ texts, source, target, signal }) {
      const modes = (await run(["-l"], signal)).split(/\s+/);
      const mode = modes.find((name) => languagesOf(name) === `${source}-${target}`);
      if (!mode) throw new ProviderError("language", "that pair is not installed", { unsent: true });
      // The command opens /dev/stdin, which fails on the socket that Node gives a child.
      const folder = await mkdtemp(join(tmpdir(), "locsync-apertium-"));
      try {
        const input = join(folder, "input");
        await writeFile(input, texts.map(toStream).join(""));
        return fromStream(await run(["-z", "-u", "-f", "none", mode, input], signal));
      } finally {
        await rm(folder, { recursive: true, force: true });
      }
    },
  };
}

/** `eng-spa` is `en-es`. Variants such as `spa-eng_US` are passed over. */
function languagesOf(mode: string): string | undefined {
  if (!/^[a-z]{2,3}-[a-z]{2,3}$/.test(mode)) return undefined;
  return mode.replace(/[a-z]+/g, (code) => new Intl.Locale(code).language);
}

// Blank lines do not part texts: "No", "File" comes back as "Lima", "de Núm.". A NUL flushes every stage.
// The full stop ends the sentence, and the space keeps it from making an abbreviation of the last word.
function toStream(text: string): string {
  const escaped = text.replaceAll("\0", " ").replace(/[\\[\]{}<>^$/@]/g, "\\$&");
  return `${escaped.replace(/[~\t\r\n]+/g, "[$&]")} .[]\0`;
}

function fromStream(output: string): string[] {
  // Each stage adds a NUL of its own at the end.
  return output
    .split("\0")
    .filter((part) => part.includes("[]"))
    .map((part) => part.replace(/(?<!\s)\s*\.?\[\]\s*$/, "").replace(/\\(.)|[[\]]/gs, "$1"));
}

function run(args: readonly string[], signal: AbortSignal): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile("apertium", args, { signal, maxBuffer: 64 * 1024 * 1024, windowsHide: true }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      if (error.code !== "ENOENT") return reject(new ProviderError("rejected", `the command failed: ${stderr}`));
      const advice = "the apertium command is not installed; install it, or set baseUrl to an APY server";
      reject(new ProviderError("refused", advice, { unsent: true }));
    });
  });
}
