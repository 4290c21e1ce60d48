import { expect, test } from "vitest";
import { keyValueXml } from "../../../src/formats/keyValueXml/keyValueXml.ts";
import { project } from "../../support/project.ts";
import { attempt, change, write } from "../write.ts";

test("ASP.NET Boilerplate's dictionaries are filled without settings, a lone source too", async () => {
  const file = (culture: string, texts: string) =>
    `<localizationDictionary culture="${culture}">\n  <texts>${texts}</texts>\n</localizationDictionary>\n`;
  const app = await project({
    "Localization/Mail.xml": file("en", '<text name="Hi">Hello {0}</text>'),
    "Localization/Store.xml": file("en", '<text name="Cart" value="Cart" /><text name="Pay" value="Pay &amp; go" />'),
    "Localization/Store-it.xml": file("it", '<text name="Cart" value="Carrello" />'),
  });
  expect((await app.fill()).problems).toEqual([]);
  expect(app.read("Localization/Store-it.xml")).toBe(
    file("it", '<text name="Cart" value="Carrello" /><text name="Pay" value="[IT] Pay &amp; go" />'),
  );
  expect(app.read("Localization/Mail-it.xml")).toBe(file("it", '<text name="Hi">[IT] Hello {0}</text>'));
});

const pack = (root: string, ...items: string[][]) =>
  `<Language ${root}>${items.map(([name, area, text]) => `\n  <Resource Name="${name}" Area="${area}">\n    <Value>${text}</Value>\n  </Resource>`).join("")}\n</Language>`;

test("a language pack's root describes its own culture, and names are compared in lower case", () => {
  const model = pack(
    'Name="English" IsDefault="true" IsRightToLeft="false"',
    ["A.B", "Front", "a"],
    ["C", "Admin", "c"],
  );
  const changes = [change("a.b", "x"), change("c", "y")];
  expect(write(keyValueXml, "", changes, { model, culture: "he" })).toBe(
    pack('Name="עברית" IsDefault="false" IsRightToLeft="true"', ["A.B", "Front", "x"], ["C", "Admin", "y"]),
  );
  expect(write(keyValueXml, pack("", ["a.B", "Front", "old"]), changes, { model })).toBe(
    pack("", ["a.B", "Front", "x"], ["C", "Admin", "y"]),
  );
});

test("a shop's default pack is named, not filled", async () => {
  const app = await project(
    {
      "App_Data/Localization/defaultResources.nopres.xml": pack('Name="English"', ["a", "b", "Open"]),
      "Anchor.resx": "<root/>",
    },
    { targetCultures: ["de"] },
  );
  const { catalogs, problems } = await app.status();
  expect([catalogs.length, problems.map(({ message }) => message).join()]).toEqual([
    1,
    expect.stringContaining("defaultResources.nopres.{culture}.xml"),
  ]);
});

test("a group is part of the key, and is created with its first text", () => {
  const area = (name: string, text: string) =>
    `\n  <area alias="${name}">\n    <key alias="k">${text}</key>\n  </area>`;
  const model = `<language alias="en">${area("a", "A")}${area("b", "B")}\n</language>`;
  expect(
    write(keyValueXml, `<language alias="de">${area("a", "A")}\n</language>`, [change(["b", "k"], "<b>")], { model }),
  ).toBe(`<language alias="de">${area("a", "A")}${area("b", "&lt;b&gt;")}\n</language>`);
});

test("an element with markup in it is not overwritten", () => {
  expect(
    attempt(keyValueXml, '<texts><text name="a">x <b>y</b></text></texts>', [change("a", "z")]).refused,
  ).toHaveLength(1);
});
