import { expect, test } from "vitest";
import { mask } from "../../src/messages/mask.ts";
import { echo, roundTrip, rulesFor, sent, styles } from "./roundTrip.ts";

const rules = rulesFor("dotnet");
const linked = 'Ask {0} & <a href="/x">friends</a>';

test.each([
  ["xml", 'Ask <x id="1"/> &amp; <g id="2">friends</g>'],
  ["html", 'Ask <x id="1"></x> &amp; <span id="2">friends</span>'],
  ["number", "Ask 90001 & 90002 friends 90003"],
  ["token", "Ask X1X & X2X friends X3X"],
  ["pieces", "Ask\n\nfriends"],
] as const)("%s sends no names or attributes", (style, text) => {
  expect(sent(linked, rules, style)).toEqual([text]);
  expect(sent("Ask {{who}} & <b>friends</b>", rulesFor("i18next"), style)).toEqual([text]);
});

test.each(styles)("%s sends a text without placeholders as it is", (style) => {
  expect(mask(["'A' < B & C"], style)).toMatchObject({ text: "'A' < B & C", markup: "text" });
});

test.each(styles)("%s masks do not collide with the source's words", (style) => {
  const source = "Model X1X or q 1 q, zip 90001 or 80.001, for {0}1 and {1}px";
  expect(roundTrip(source, rules, echo, style)).toEqual({ text: source });
});

test.each([
  ["xml", "You have {0} new", " Tienes  <X ID = '1'></x> nuevos ", "Tienes {0} nuevos"],
  ["xml", "You have {0} new", 'Tienes<x id="1"/>nuevos', "Tienes {0} nuevos"],
  ["xml", "You have {0} new", '有<x id="1"/>条', "有{0}条"],
  ["xml", "It is {0}", 'C&#39;est <x id="1"/> &lt; &#xE9;', "C'est {0} < é"],
  ["html", "Go <b>home</b>.", 'Ve<span id="1"> a casa </span>.', "Ve <b>a casa</b>."],
  ["token", "File ({0}) at {1}:{2}.", "Datei ( x1x ) um X 2 X : X3X .", "Datei ({0}) um {1}:{2}."],
  ["token", "Delete {0}?", "Supprimer X1X ?", "Supprimer {0} ?"],
  ["number", "Has {0} and {1}", "لديه ٩٠٠٠٢ و 90.001", "لديه {1} و {0}"],
  ["number", "It is", "C&#39;est", "C'est"],
  ["pieces", 'Open "{0}" now', "Öffne\n\n jetzt", 'Öffne "{0}" jetzt'],
] as const)("%s mends the reply to %s: %s", (style, source, reply, text) => {
  expect(roundTrip(source, rules, reply, style)).toEqual({ text });
});

test.each([
  ["xml", "Hi", " ", /empty/],
  ["xml", "Hi {0}", "Hallo", /lost/],
  ["xml", "Hi {0}", '<x id="1"/>', /no words/],
  ["xml", "Hi {0}", 'Hallo <x id="1"/> <x id="1"/>', /repeats/],
  ["xml", "Hi {0}", 'Hallo <x id="1"/> <x id="2"/>', /not sent/],
  ["xml", "Hi {0} all", 'Hallo <x id="1">alle</x>', /swallowed/],
  ["token", "Hi {0} all", "Hallo X1Xalle", /swallowed/],
  ["xml", "Hi {0}", 'Hallo <x id="1"/> &lt;x id="1"', /left over/],
  ["xml", "Hi", "Hallo X1X", /left over/],
  ["xml", "Hi", "Hallo {0}", /placeholder or markup/],
  ["xml", "Hi", "<b>Hallo</b>", /placeholder or markup/],
  ["xml", "It is", "C&amp;#39;est", /placeholder or markup/],
  ["xml", "Hi", "Hal\0lo", /control/],
  ["xml", "Hi", "Hallo &#xD800;", /Unicode/],
  ["token", "Go <b>home</b>", "Geh X2X heim X1X", /out of order/],
  ["xml", "Go <b>home</b>", 'Geh heim <g id="1"></g>', /out of a pair/],
  ["pieces", "Hi {0} all", "Hallo alle", /paragraph/],
] as const)("%s refuses the reply to %s: %j", (style, source, reply, fault) => {
  expect(roundTrip(source, rules, reply, style)).toEqual({ fault: expect.stringMatching(fault) });
});
