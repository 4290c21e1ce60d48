// scan and types on 1,000 source files, a third of which use ten keys each.
import { newFolder } from "../folders.js";
import { locsync, median, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";

const launcher = process.argv[2] ?? locsync;
const range = (length) => Array.from({ length }, (_, index) => index);
const keysOf = (file) => (file % 3 === 0 ? range(10).map((index) => `page${file}.text${index}`) : []);
const texts = Object.fromEntries(range(1000).flatMap((file) => keysOf(file).map((key) => [key, `Text of ${key}`])));

const languages = {
  "C#": (file) => [
    `Page${file}.cs`,
    `namespace Shop;\nclass Page${file}(IStringLocalizer<Texts> texts) {\n${range(80)
      .map((line) => `  public int Sum${line}(int[] all) => all.Where(each => each > ${line}).Sum();`)
      .join("\n")}\n  string[] Texts() => [${keysOf(file).map((key) => `texts["${key}"]`)}];\n}\n`,
  ],
  TypeScript: (file) => [
    `Page${file}.tsx`,
    `${range(80)
      .map(
        (line) => `export const sum${line} = (all: number[]) => <p>{all.filter((each) => each > ${line}).length}</p>;`,
      )
      .join("\n")}\nexport const texts = () => [${keysOf(file).map((key) => `t("${key}")`)}];\n`,
  ],
};

const board = new Scoreboard();
for (const [language, source] of Object.entries(languages)) {
  const project = newFolder({
    ...Object.fromEntries(range(1000).map(source)),
    ...(language === "C#" && { "Shop.csproj": "<Project/>", "Texts.cs": "namespace Shop; class Texts;" }),
    "Texts.en.json": texts,
    "Texts.de.json": {},
  });
  for (const [command, expected] of Object.entries({ scan: "3,340 defined", types: "ranslations.g." })) {
    const { ms, megabytes } = await median(3, async () => {
      const result = await runNode(project, [launcher, command], { weigh: true });
      if (!result.output.includes(expected)) throw new Error(`${command} printed:\n${result.output}`);
      return result;
    });
    board.note(`${command}: ${language}, 1,000 files, 3,340 keys`, `${time(ms)}, ${Math.round(megabytes)} MB`);
  }
}
