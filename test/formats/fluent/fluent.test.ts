import { FluentBundle, FluentResource } from "@fluent/bundle";
import { expect, test } from "vitest";
import { fluent } from "../../../src/formats/fluent/fluent.ts";
import { check } from "../../../src/index.ts";
import { prepare } from "../../../src/messages/prepare.ts";
import { verifyHuman } from "../../../src/messages/verifyHuman.ts";
import { project } from "../../support/project.ts";
import { attempt, change, failure, pairs, readSource, write } from "../write.ts";

/** Formats with Fluent's own runtime, which throws at any error. */
function formatter(text: string, culture: string) {
  const bundle = new FluentBundle(culture, { useIsolating: false, functions: { PLATFORM: () => "macos" } });
  bundle.addResource(new FluentResource(text));
  return (key: string, values = {}) => {
    const [id = "", attribute] = key.split(".");
    const message = bundle.getMessage(id);
    return bundle.formatPattern((attribute ? message?.attributes[attribute] : message?.value) ?? "absent", values);
  };
}

const source = `# Licence

-brand = Open Shelf
    .gender = neuter
-cart = shopping cart
# A heading
hi = Welcome to { -brand }, { $name }
files = { $count ->
    [0] No files
    [one] One file
   *[other] { $count } files
} in your { -cart }
place =
    { NUMBER($n, type: "ordinal") ->
        [one] { $n }st place
       *[other] { $n }th place
    }
save =
    .label =
        { PLATFORM() ->
            [macos] Save as
           *[other] Export
        }
    .accesskey = S
poem =
    First line.
      Second line.

    {"["}Last] line.
`;

test("a filled file formats as its source does, with the target's plural forms", async () => {
  const app = await project({ "locales/en-US/app.ftl": source }, { targetCultures: ["ru"] });
  expect((await app.fill()).problems).toEqual([]);
  const written = app.read("locales/ru/app.ftl");
  const format = formatter(written, "ru");
  expect(format("hi", { name: "Ann" })).toBe("[RU] Welcome to Open Shelf, Ann");
  expect([0, 21, 3].map((count) => format("files", { count }))).toEqual(
    ["No", "21", "3"].map((count) => `[RU] ${count} files in your [RU] shopping cart`),
  );
  expect([format("save.label"), format("save.accesskey"), format("place", { n: 5 })]).toEqual([
    "[RU] Save as",
    "S",
    "[RU] 5th place",
  ]);
  expect(format("poem")).toBe("[RU] First line.\n  [RU] Second line.\n\n[RU] [Last] line.");
  expect(written).toMatch(/^# Licence\n\n-brand = Open Shelf\n {4}\.gender = neuter\n/);
  expect(written).toMatch(
    /\nfiles = \{ \$count ->\n {4}\[0\] .*\n {4}\[one\] .*\n {4}\[few\] .*\n {4}\[many\] .*\n {3}\*\[other\] .*\n\}\n/,
  );
  expect((await check({ cwd: app.root })).findings).toEqual([]);
});

test("a language's own terms, cases and genders are neither faults nor orphans", async () => {
  const app = await project({
    "locales/en/app.ftl": "-brand = Shelf\nabout = About { -brand }\nn = { $n } books\n",
    "locales/pl/app.ftl": `-brand = { $case ->\n  *[nom] Półka\n  [loc] Półce\n}\n  .gender = feminine\n-own = o\nabout = { -brand.gender ->\n  *[feminine] { -own } { -brand(case: "loc") }\n}\nn = { NUMBER($n) ->\n  [one] Książka\n *[many] { $n } książek\n}\n`,
  });
  expect((await check({ cwd: app.root })).findings).toEqual([]);
});

const rules = { syntax: "fluent", sourceCulture: "en", targetCulture: "de" };

test.each([
  ["Hallo { $nom }", "has { $nom }, which the source does not"],
  ["Hallo", "lacks { $name }"],
  ["{ $name ->\n [a] x\n}", "has no default variant"],
])("%j is invalid", (translation, fault) =>
  expect(verifyHuman("Hello { $name }", translation, rules)).toContain(fault),
);

test.each(["a { $b } }", "a\n[b] c\n*d\n.e = f", "a\nb = c"])("the reply %j stays text, in a variant too", (reply) => {
  for (const pattern of ["Open", "{ $n ->\n   *[other] Open\n}"]) {
    const prepared = prepare(pattern, rules);
    const { text } = prepared.assemble(prepared.segments.map(() => [reply])) as { text: string };
    const written = write(fluent, "", [change("a", text)]);
    expect([pairs(fluent, written).length, formatter(written, "de")("a", { n: 2 })]).toEqual([1, reply]);
  }
});

test("a message is written only whole, since it hides the source's", () => {
  const { text, refused } = attempt(fluent, "", [change(["save", "accesskey"], "S")], { model: source });
  expect([text, refused[0]?.reason]).toEqual(["", expect.stringContaining("whole message")]);
});

test("a value and attributes are added to a message and taken from it", () => {
  const [before, after] = ["a =\n  .y = Y\nb = B\n", "a = A\n  .x = X\n  .y = Y\n  .z = Z\nb = B\n"];
  const keys = [["a"], ["a", "x"], ["a", "z"]];
  const changes = keys.map((key) => change(key, key.at(-1)?.toUpperCase()));
  expect(write(fluent, before, changes, { model: after })).toBe(after);
  expect(
    write(
      fluent,
      after,
      keys.map((key) => change(key)),
    ),
  ).toBe(before);
});

test("a message that has no text yet is filled, and other junk is named", () => {
  expect(write(fluent, "a =\nb = B\n", [change("a", "A")])).toBe("a = A\nb = B\n");
  expect(failure(() => readSource(fluent, "a = A\n\nb = { $x\nc = C\n"))).toMatch(/^3: It is not valid Fluent/);
});

test("FreeMarker templates are no Fluent", async () => {
  const template = "<#assign x = 1>\n# Hello\ntitle = ${x}\n";
  const { status } = await project({ "mail/en/a.ftl": template, "mail/de/a.ftl": template, "Anchor.resx": "<root/>" });
  expect((await status()).catalogs).toHaveLength(1);
});

test("translations whose source is elsewhere are named, not taken for orphans", async () => {
  const { status } = await project(
    { "l10n/de/a.ftl": "a = Auf\n", "l10n/fr/a.ftl": "a = Ouvrir\n", "Anchor.resx": "<root/>" },
    { targetCultures: ["de"] },
  );
  const { catalogs, problems } = await status();
  expect([catalogs.length, problems[0]?.message]).toEqual([1, expect.stringContaining("sourceCulture")]);
});
