import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { attribute, textOf } from "../../../../src/formats/kit/xml/element.ts";
import { parseXml } from "../../../../src/formats/kit/xml/parseXml.ts";
import { failure } from "../../write.ts";

test.each([
  ["<a>\n<b>\n</a>", /^3: <\/a> does not close <b> of line 2/],
  ["<a>\n<b>x</b>", /^2: .*before <a> of line 1 is closed.*half saved/],
  ["<a>\n<b c='", /^2: .*half saved/],
  ["<a>\nFish & Chips</a>", /^2: Write "&" as/],
  ["<a>\r\n&nbsp;</a>", /^2: &nbsp; is not an XML entity/],
  ["<a>\r\r&#x110000;</a>", /^3: .*not a character/],
  ["<a>1 < 2</a>", /^1: "<" starts no tag/],
  ["<a b=c/>", /^1: The tag <a> is malformed/],
  ["<a b='1' b='2'/>", /^1: The attribute b is given twice/],
  ["<a>\x1B</a>", /^1: .*U\+001B/],
  ["<a/>\n<a/>", /^2: .*after the end of the root/],
  ["<a/>\nx", /^2: .*outside the root/],
  ["\n<?xml version='1.0'?><a/>", /^2: .*very first/],
  ["<a><!-- a -- b --></a>", /^1: A comment cannot hold/],
  ["<a><![CDATA[\n<<<<<<< HEAD\n]]></a>", /^2: .*merge-conflict/],
  ['<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', /^1: .*DTD.*never expanded/],
  ["<a>".repeat(201), /^1: .*more than 200 levels/],
  [`<a${Array.from({ length: 1001 }, (_, index) => ` b${index}=""`).join("")}/>`, /^1: .*1,000 attributes/],
])("malformed XML %# is named with line and cause", (xml, expected) => {
  expect(failure(() => parseXml(xml))).toMatch(expected);
});

test("text is unescaped exactly once, across CDATA, comments and inner tags", () => {
  const xml = `<!DOCTYPE a><a b='&quot;>'>&amp;lt;&#233;&#x1F600;<![CDATA[&amp;\r\n]]><!-- no --><i c=">">x</i>&#13;</a>`;
  const root = parseXml(xml);
  expect([attribute(root, "b"), textOf(xml, root)]).toEqual(['">', "&lt;é😀&amp;\nx\r"]);
});

test("it agrees with saxes on whether a damaged file is well-formed", () => {
  const xml = `<?xml version="1.0"?><!-- c --><r a="1" b='&lt;'><d>x &amp; y<![CDATA[<z>]]></d ><e /><?p q?></r>`;
  const damage = fc.constantFrom("", ..."<>&\"'/!-]?= x;", "]]>", "</d>", "<d>", "--");
  const property = fc.property(fc.integer({ min: 21, max: xml.length }), fc.nat(4), damage, (at, length, text) => {
    const damaged = xml.slice(0, at) + text + xml.slice(at + length);
    // saxes lets "<?p?q?>" pass, which XML does not.
    fc.pre(!/<\?\w+\?[^>]/.test(damaged));
    let isWellFormed = true;
    const parser = new SaxesParser();
    parser.on("error", () => (isWellFormed = false));
    parser.write(damaged).close();
    expect(failure(() => parseXml(damaged)) === "no failure", damaged).toBe(isWellFormed);
  });
  fc.assert(property, { seed: 7, numRuns: 5000 });
});
