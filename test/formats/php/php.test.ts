import { expect, test } from "vitest";
import { php } from "../../../src/formats/php/php.ts";
import { project } from "../../support/project.ts";
import { attempt, change, failure, pairs, readSource, write } from "../write.ts";

test("reads every way to spell a string", () => {
  const code = String.raw`<?php
declare(strict_types=1);

$lines = array(
    # A greeting
    'single' => 'It\'s \n \\ $a',
    "double" => "Tab\t\$5 \u{1F600} \xC3\xA9 \101 \d",
    404 => 'Not ' . ('found') , // An error
    'nowdoc' => <<<'TEXT'
        One \n
          Two
        TEXT,
    'heredoc' => <<<TEXT
    Say \"hi\"\t
    TEXT,
    'days' => ['Sun', 'Mon'],
    'limit' => -1, 'open' => true, 'none' => null, 'empty' => [],
);

return $lines;`;
  expect(readSource(php, code.replaceAll("\n", "\r\n"))).toEqual([
    { key: ["single"], text: "It's \\n \\ $a", line: 6, comment: "A greeting" },
    { key: ["double"], text: "Tab\t$5 😀 é A \\d", line: 7 },
    { key: ["404"], text: "Not found", line: 8, comment: "An error" },
    { key: ["nowdoc"], text: "One \\n\n  Two", line: 9 },
    { key: ["heredoc"], text: 'Say \\"hi\\"\t', line: 13 },
    { key: ["days", 0], text: "Sun", line: 16 },
    { key: ["days", 1], text: "Mon", line: 16 },
  ]);
});

test("code is never overwritten", () => {
  const code = `<?php return ['a' => "Hi $name", 'b' => config('app.name') . ' Shop'];`;
  const { text, refused } = attempt(php, code, [change("a", "x"), change(["b", "c"], "x"), change("b")]);
  expect([text, refused.map(({ key }) => key)]).toEqual([code, [["a"], ["b", "c"]]]);
});

test.each([
  ["<?php\n\n$lang['a'] = 'b';", /^3: The file does not return/],
  ["<?php\n$a = ['x' => 'y'];\n$a['x'] = f();\nreturn $a;", /^4: The file does not return/],
  ["<?php\nreturn array_merge($base, ['a' => 'b']);", /^2: The file does not return/],
  ["<?php\nreturn [\n'a' => 'b'\n'c' => 'd'];", /^4: It is not valid PHP/],
  [`<?php return ${"[".repeat(50_000)}${"]".repeat(50_000)};`, /nests more than 200/],
  [`<?php return [${"1,".repeat(600_000)}];`, /at most 500,000 punctuation marks/],
])("file %# is refused with its cause", (code, message) => {
  expect(failure(() => pairs(php, code))).toMatch(message);
});

test("a new entry's arrow lines up with its neighbours'", () => {
  const file = (middle: string) => `<?php return [\n  'a'      => 'A',\n${middle}  'longer' => 'L',\n];`;
  const order = [["a"], ["bc"], ["longer"]];
  expect(write(php, file(""), [change("bc", "B")], { order })).toBe(file("  'bc'     => 'B',\n"));
});

test("an empty array takes keys or positions, in the file's own syntax", () => {
  const changes = [change(["a", "b", "c"], "x"), change(["days", 1], "Mo")];
  expect(write(php, "<?php return array(\n\t'a' => array(),\n\t'days' => array(),\n);", changes)).toBe(
    "<?php return array(\n\t'a' => array(\n\t\t'b' => array(\n\t\t\t'c' => 'x',\n\t\t),\n\t),\n\t'days' => array(\n\t\t'',\n\t\t'Mo',\n\t),\n);",
  );
});

test("a Laravel application is filled without settings, and its computed values are named", async () => {
  const app = await project({
    "lang/en/shop.php": `<?php\n\nreturn [\n    'hi' => 'Hello :name',\n    'year' => 'Since ' . date('Y'),\n    'own' => 'Cart',\n];\n`,
    "lang/de/shop.php": `<?php\n\nreturn [\n    'year' => 'Seit 2020',\n    'own' => __('cart'),\n];\n`,
  });
  const { problems } = await app.fill();
  expect(app.read("lang/de/shop.php")).toBe(
    `<?php\n\nreturn [\n    'hi' => '[DE] Hello :name',\n    'year' => 'Seit 2020',\n    'own' => __('cart'),\n];\n`,
  );
  expect(problems).toMatchObject([
    { code: "computed", file: "lang/en/shop.php", line: 5, message: expect.stringContaining("year") },
  ]);
  expect(await app.coverage("de")).toMatchObject({ missing: 0, orphan: 0 });
});

test("reads long runs of braces and long chains, and names a chain that is too long", () => {
  const read = (value: string) => readSource(php, `<?php return ['a' => ${value}, 'b' => 'B'];`);
  const chain = (length: number) => Array.from({ length }, (_, index) => `'${index % 10}'`).join(" . ");
  const braces = "{ $ {\n".repeat(5000);
  expect(read(`"${braces}x"`)).toMatchObject([{ text: `${braces}x` }, { text: "B", line: 5001 }]);
  expect(read(`"${braces}{$name}"`)).toMatchObject([{ computed: true }, { text: "B" }]);
  expect(read(chain(500))).toMatchObject([{ text: "0123456789".repeat(50) }, { text: "B" }]);
  for (const value of ["'a' . 'b' == 'c' . 'd'", "'a' . 'b' ? 'c' : 'd'", "-1 + $n", "'a' . 'b'[0]"])
    expect(read(value)).toMatchObject([{ computed: true }, { text: "B" }]);
  expect(() => read(chain(50_000))).toThrow("too many operators in one expression");
});
