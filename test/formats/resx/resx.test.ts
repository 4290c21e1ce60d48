import { describe, expect, test } from "vitest";
import { resx } from "../../../src/formats/resx/resx.ts";
import { attempt, change, failure, pairs, read, write } from "../write.ts";

const data = (name: string, value: string, attributes = "") =>
  `<data name="${name}"${attributes}><value>${value}</value></data>`;
const file = (...elements: string[]) => `<root>\n  ${elements.join("\n  ")}\n</root>`;
const lockedNames = (xml: string) => read(resx, xml).flatMap(({ key, locked }) => (locked ? key : []));

const designer = file(
  `<!-- ${data("Name1", "this is my long string")} -->`,
  '<resheader name="version"><value>2.0</value></resheader>',
  '<assembly alias="System.Drawing" name="System.Drawing" />',
  '<metadata name="tip.TrayLocation"><value>17, 17</value></metadata>',
  data("ok.Text", "&amp;OK"),
  data("ok.ImageKey", "tick"),
  data("open.Filter", "Texts|*.txt"),
  data("ok.Size", "75, 23", ' type="System.Drawing.Size, System.Drawing"'),
  data("icon", "AAAB", ' mimetype="application/x-microsoft.net.object.bytearray.base64"'),
  data("terms", "terms.txt;System.String, mscorlib", ' type="System.Resources.ResXFileRef, System.Windows.Forms"'),
  data("&gt;&gt;ok.Name", "ok"),
  data("$this.Text", "Options", ' type="System.String, mscorlib"'),
);

describe("reading", () => {
  test("a designer file yields its texts with access keys, and its settings locked", () => {
    expect(read(resx, designer)).toEqual([
      { key: ["ok.Text"], text: "&OK", line: 6, accessKey: "&" },
      { key: ["ok.ImageKey"], text: "tick", line: 7, locked: true },
      { key: ["open.Filter"], text: "Texts|*.txt", line: 8, locked: true },
      { key: ["$this.Text"], text: "Options", line: 13, accessKey: "&" },
    ]);
  });

  test("a XAML property is locked where its value is a setting, and a label of the same name is not", () => {
    const settings = { "Go.Width": "120", "Go.NavigateUri": "https://example.com", "Go.FlowDirection": "LeftToRight" };
    const texts = { "Image.Width": "Width", "User.Name": "Name", "Go.Content": "Go", "Edit.Source": "Source" };
    const elements = Object.entries({ ...settings, ...texts }).map(([name, value]) => data(name, value));
    expect(lockedNames(file(...elements))).toEqual(Object.keys(settings));
  });

  test.each([
    ["{Locked}", { locked: true }],
    ["A brand @Invariant", { locked: true, comment: "A brand" }],
    ['{Locked="Acme"} A title', { keep: ["Acme"], comment: "A title" }],
    ['{Locked="Acme","{0}"}{Locked="a, b"}', { keep: ["Acme", "{0}", "a, b"] }],
    ["Shown when Locked", { comment: "Shown when Locked" }],
  ])("the comment %s", (comment, notes) => {
    const xml = `<root><data name="a"><value>x</value><comment>${comment}</comment></data></root>`;
    expect(read(resx, xml)).toEqual([{ key: ["a"], text: "x", line: 1, ...notes }]);
  });

  test.each([
    ["<value> a </value>", " a "],
    ["<value>  </value>", ""],
    ["<value>\u0085</value>", ""],
    ["<value/>", ""],
    ["", ""],
    ["direct", "direct"],
    ["<comment>c</comment>", ""],
    ["<value>a\r\nb&#xD;&#x1B;</value>", "a\nb\r\x1B"],
    ["<value>Title\n=======\n</value>", "Title\n=======\n"],
  ])("the content %j is the text %j", (content, text) => {
    expect(pairs(resx, `<root><data name="a">${content}</data></root>`)).toEqual([[["a"], text]]);
  });

  test("another kind of XML, or data without a name, is refused", () => {
    expect(failure(() => read(resx, "<resources/>"))).toMatch(/^1: The root element is <resources>/);
    expect(failure(() => read(resx, file("<data/>")))).toMatch(/^2: .*no name/);
  });
});

describe("editing", () => {
  test.each([
    ["><value /><comment>c</comment></data>", "x", "><value>x</value><comment>c</comment></data>"],
    ["><value><![CDATA[a]]></value></data>", "<b>", "><value><![CDATA[<b>]]></value></data>"],
    ["><value><![CDATA[a]]></value></data>", "]]>", "><value>]]&gt;</value></data>"],
    ["><comment>c</comment></data>", "x", "><value>x</value><comment>c</comment></data>"],
    [" />", "x", "><value>x</value></data>"],
    [" />", " ", ' xml:space="preserve"><value> </value></data>'],
    [' xml:space="default"><value>a</value></data>', " ", ' xml:space="preserve"><value> </value></data>'],
  ])("%s takes the text %j", (before, text, after) => {
    const around = (rest: string) => file(`<data name="a"${rest}`, data("z", "z"));
    expect(write(resx, around(before), [change("a", text)])).toBe(around(after));
  });

  test("a line break is written as the file's line end", () => {
    const crlf = (value: string) => file(data("a", value)).replaceAll("\n", "\r\n");
    expect(write(resx, crlf(""), [change("a", "x\ny")])).toBe(crlf("x\ny"));
  });

  test("a key that is not a text is neither set, repeated nor removed", () => {
    const changes = [change("ok.Size", "x"), change(">>ok.Name", "x"), change("icon"), change(["a", "b"], "x")];
    const { edits, refused } = attempt(resx, designer, changes);
    expect([edits.length, refused.length]).toEqual([0, 4]);
  });

  test("a name that differs from another only in case is refused", () => {
    const changes = ["ÉTÉ", "Save", "save", "STRASSE"].map((name) => change(name, "x"));
    const { text, refused } = attempt(resx, file(data("été", "x"), data("straße", "x")), changes);
    expect(read(resx, text).flatMap(({ key }) => key)).toEqual(["été", "straße", "Save", "STRASSE"]);
    expect(refused.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('"été"'),
      expect.stringContaining('"Save"'),
    ]);
  });

  test("a repeated key is read each time, and is set only where its texts agree", () => {
    const twice = (first: string, second: string) => file(data("a", first), data("a", second));
    expect(read(resx, twice("1", "")).map(({ text }) => text)).toEqual(["1", ""]);
    expect(attempt(resx, twice("1", ""), [change("a", "x")])).toMatchObject({ edits: [], refused: [{ key: ["a"] }] });
    expect(write(resx, twice("", ""), [change("a", "x")])).toBe(twice("x", "x"));
    expect(read(resx, write(resx, twice("1", "2"), [change("a")]))).toEqual([]);
  });

  test("comments stay with their entries", () => {
    const b = ["<!-- above -->", `${data("b", "x")} <!-- beside -->`];
    const order = [["a"], ["b"], ["c"]];
    expect(write(resx, file(...b), [change("a", "x"), change("c", "x")], { order })).toBe(
      file(data("a", "x"), ...b, data("c", "x")),
    );
  });

  test("a new file has the model's header and none of its resources", () => {
    const head = designer.split("\n  ").slice(1, 3);
    expect(write(resx, "", [change("ok.Text", "Ja")], { model: designer })).toBe(file(...head, data("ok.Text", "Ja")));
  });

  test.each(["<root/>", "<root></root>"])("%s is opened up", (xml) => {
    expect(write(resx, xml, [change("a", "x")], { model: file(data("a", "y")) })).toBe(file(data("a", "x")));
  });
});
