// npm run test:live -- [TYPE | JSON]…: a small contract against real services. Without arguments, those whose keys are
// in the environment. An argument is a provider's type, or an element of `providers` as JSON.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const build = resolve(process.env.LOCSYNC_BUILD ?? fileURLToPath(new URL("../..", import.meta.url)));
const { fill } = await import(pathToFileURL(join(build, "dist/index.js")).href);

/** For each case, retries included. Six cases stay under the 2,000 that are announced. */
const maxChars = 300;
const wrongKey = "not-a-real-key-0000";

/** Into Spanish, unless a case says otherwise. Each reply must hold a word that any fair translation has. */
const cases = [
  { name: "plain text", text: "The house is white.", expected: /casa/i },
  { name: "placeholders", text: "{name} has {count} houses.", expected: /^(?=.*\{name\})(?=.*\{count\}).*casas/i },
  {
    name: "markup",
    text: 'This is <a href="/h?a=1">the house</a>.',
    expected: /<a href="\/h\?a=1">[^<]*casa[^<]*<\/a>/i,
  },
  {
    name: "a plural",
    text: "{n, plural, one {I have # house.} other {I have # houses.}}",
    expected: /one \{[^}]*casa\b[^}]*\}.*other \{[^}]*#[^}]*casas/i,
  },
  // Debian's Apertium has no English to Portuguese.
  { name: "a regional culture", text: "I like the house.", expected: /casa/i, regional: ["pt-BR", "es-MX"] },
];

async function inProject(text, settings, work) {
  const cwd = mkdtempSync(join(tmpdir(), "locsync-live-"));
  try {
    mkdirSync(join(cwd, "locales"));
    writeFileSync(join(cwd, "locales/en.json"), JSON.stringify({ text }));
    if (settings) writeFileSync(join(cwd, "translator.config.json"), JSON.stringify(settings));
    return await work(cwd);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** `init` lists the services whose keys are set, and sends nothing. */
function providersInEnvironment() {
  return inProject("Save", undefined, (cwd) => {
    writeFileSync(join(cwd, "locales/es.json"), "{}");
    execFileSync(process.execPath, [join(build, "bin/locsync.js"), "init", "--yes"], { cwd, stdio: "ignore" });
    return JSON.parse(readFileSync(join(cwd, "translator.config.json"), "utf8")).providers ?? [];
  });
}

function translate(provider, text, culture, env = process.env) {
  return inProject(text, { providers: [provider], targetCultures: [culture] }, async (cwd) => {
    try {
      const { texts, problems, cultures } = await fill({ cwd, env, maxChars });
      const said = problems.map(({ message }) => message).join(" ");
      return { reply: texts[0]?.text, said, characters: cultures[0]?.characters ?? 0 };
    } catch (error) {
      return { said: error.message, characters: 0 };
    }
  });
}

/** A key from the environment is changed there, so that the address which goes with it still applies. */
function withWrongKey(provider) {
  const variable = /^\$\{(.+)\}$/.exec(provider.apiKey ?? "")?.[1];
  if (variable) return [provider, { ...process.env, [variable]: wrongKey }];
  return provider.apiKey || provider.type === "amazon" ? [{ ...provider, apiKey: wrongKey }, process.env] : undefined;
}

async function testService(provider) {
  let sent = 0;
  const judge = (name, isPassed, { reply, said, characters }) => {
    sent += characters;
    console.log(`  ${isPassed ? "pass" : "FAIL"}  ${name}: ${reply === undefined ? said : JSON.stringify(reply)}`);
    if (!isPassed) process.exitCode = 1;
  };
  console.log(provider.type);
  for (const { name, text, expected, regional } of cases) {
    const result = await translate(provider, text, regional?.[Number(provider.type === "apertium")] ?? "es");
    judge(name, expected.test(result.reply ?? ""), result);
  }
  const [spoiled, env] = withWrongKey(provider) ?? [];
  if (spoiled) {
    const result = await translate(spoiled, cases[0].text, "es", env);
    judge("a bad key", /the key was refused/.test(result.said) && !result.said.includes(wrongKey), result);
  } else {
    console.log("  skip  a bad key: it has no key");
  }
  console.log(`  ${sent} characters were sent`);
}

const found = await providersInEnvironment();
const named = process.argv
  .slice(2)
  .map((each) =>
    each.startsWith("{") ? JSON.parse(each) : (found.find(({ type }) => type === each) ?? { type: each }),
  );
const providers = named.length > 0 ? named : found;
if (providers.length === 0) {
  console.error("No service's key is in the environment. Set one, or name a service: npm run test:live -- apertium");
  process.exit(2);
}
console.log(
  `Sending under 2,000 characters of sample text to each of: ${providers.map(({ type }) => type).join(", ")}.`,
);
console.log("The services may bill them. A language model gets its instructions too.\n");
for (const provider of providers) await testService(provider);
