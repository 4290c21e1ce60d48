import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { OutputFilter } from "../../src/daemon/application/OutputFilter.ts";
import { LogParser } from "../../src/sightings/logs/LogParser.ts";

const lookUp = (key: string) => `ResourceManagerStringLocalizer searched for '${key}' in 'App.A' with culture 'de'.`;
const header = "dbug: Microsoft.Extensions.Localization.ResourceManagerStringLocalizer[1]";

async function filtered(input: Buffer, step: number, hides = true) {
  const keys: string[] = [];
  const filter = new OutputFilter(new LogParser(({ key }) => keys.push(key)), hides);
  for (let at = 0; at < input.length; at += step) filter.write(input.subarray(at, at + step));
  return { keys, output: await buffer(filter.end()) };
}

test.each([1, 7, 65_536])("only the localizer's messages are taken out, in chunks of %i bytes", async (step) => {
  const kept = [
    "info: App[0]\r\n      => scope\r\n",
    "\xff\xfe no UTF-8\n",
    '{\n  "Message": "Hi"\n}\n',
    "no line end",
  ];
  const hidden = [
    `${header}\r\n      => RequestPath:/\r\n      ${lookUp("a")}\r\n`,
    `${header}\n      ${lookUp("b\n      c")}\n`,
    `${JSON.stringify({ EventId: 1, Message: lookUp("d"), State: {} }, null, 2)}\n`,
    "",
  ];
  const input = Buffer.from(kept.map((each, index) => hidden[index] + each).join(""), "latin1");
  const { keys, output } = await filtered(input, step);
  expect(output.toString("latin1")).toBe(kept.join(""));
  expect(keys).toEqual(["a", "b\nc", "d"]);
  expect((await filtered(input, step, false)).output).toEqual(input);
});

test("a line too long to read is passed on whole", async () => {
  const long = `${"x".repeat(1_000_000)}\n`;
  const { keys, output } = await filtered(Buffer.from(`${long}${lookUp("a")}\n`), 65_536);
  expect(output.toString() === long).toBe(true);
  expect(keys).toEqual(["a"]);
});

test("a prompt is shown before its line ends, and a message after it is still hidden", async () => {
  const filter = new OutputFilter(new LogParser(() => undefined), true);
  filter.write("Name? ");
  expect(String(await once(filter, "data"))).toBe("Name? ");
  filter.write(`${header}\n      ${lookUp("a")}\nAnn\n`);
  expect(String(await once(filter, "data"))).toBe("Ann\n");
});
