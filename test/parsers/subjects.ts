// Everything that reads text which locsync did not write. Formats and syntaxes come from their registries.
import { parseDotEnv } from "../../config/parseDotEnv.ts";
import { readReply } from "../../providers/models/readReply.ts";
import { pseudo } from "../../providers/pseudo.ts";
import { redact } from "../../providers/redact.ts";
import { textOfKey } from "../../src/catalog/textOfKey.ts";
import { type Format, FormatError } from "../../src/formats/format.ts";
import type { FormatRegistration } from "../../src/formats/registration.ts";
import { formats } from "../../src/formats/registry.ts";
import { parseLedger } from "../../src/ledger/parseLedger.ts";
import { detectAccessKey, detectSyntax, syntaxNames, syntaxOf } from "../../src/messages/registry.ts";
import { verifyHuman } from "../../src/messages/verify.ts";
import { literal } from "../../src/operations/check/reports/markdownParts.ts";
import { guard, unguard } from "../../src/operations/exchange/csv/guard.ts";
import { readCsv } from "../../src/operations/exchange/csv/readCsv.ts";
import { LogParser } from "../../src/sightings/logs/LogParser.ts";
import { spliceEntries } from "../../src/stores/files/spliceEntries.ts";
import { plain } from "../../src/wording/plain.ts";
import type { Pair, Specimen } from "../formats/specimen.ts";
import { specimens } from "../formats/specimens.ts";
import { echo, roundTrip, rulesFor, styles } from "../messages/roundTrip.ts";

export interface Subject {
  name: string;
  /** Sound inputs, from which the odd ones are made. */
  samples: string[];
  /** What long runs are made of, beside spaces and the samples' own tokens. By default the marks of many formats. */
  fillers?: string[];
  /** Throws only for a fault. A `FormatError` is a clear refusal, and no fault. */
  run(input: string): void;
}

const entries: Pair[] = [
  ["one", "text one"],
  ["two", "text two"],
];

const texts = ['Say "a" & <b c="d">e</b>, \\n it\'s {0}: 1.5% #f\n- g'];

const messages = [
  'Hi {name} {{a, b}} {0,4:N2} %1$s %(n)d %{c} ${d} :e $t(f) @:g <a href="x">h</a> &amp; &File',
  "See https://a.test/b?c=%20 or d@e.test, f_g_h.png [i](j) `k` dd.MM.yyyy.\n\n- **L** m",
  "{n, plural, offset:1 =0 {it''s '{'} one {# a} other {{g, select, x {b} other {c}}}}",
  "{0:a|b} {n:plural:c|{} d} {l:list:{}|, } {x:choose(1|2):e|f} \\{",
  "{0} a|[1,*] :count b|]1,Inf[ %count% c | {'@'} {{.Count}} {$x} {0,choice,0#d|1<e}",
];

/** Runs the action, and returns whether it ended without a refusal. */
function accepts(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof FormatError) return false;
    throw error;
  }
}

function formatSubjects(registration: FormatRegistration, format: Format, specimen: Specimen): Subject[] {
  const keyOf = specimen.key ?? ((name: string) => [name]);
  const layouts = Object.values(specimen.layouts);
  const [layout] = layouts;
  const model = specimen.model?.([...entries, ["three", "text three"]], layout) ?? layout(entries);
  const order = ["one", "two", "three"].map(keyOf);
  const context = { culture: "de", sourceCulture: "en", model, order, ...specimen.context };
  const write = (file: string, name: string, text: string, expected?: string) =>
    accepts(() => spliceEntries(format, file, [{ key: keyOf(name), text, expected, author: "machine" }], context));
  const files = { read: () => undefined, list: () => [] };
  return [
    {
      name: `${registration.name} file`,
      samples: layouts.map((each) => each(entries)),
      run(file) {
        accepts(() => registration.recognises?.(file, `de${registration.extensions[0]}`, context.files ?? files));
        accepts(() => format.cultures?.(file));
        if (!accepts(() => compareReaders(format.read(file, context), specimen, file))) return;
        write(file, "three", "new");
        write(file, "one", "changed", "text one");
      },
    },
    {
      name: `${registration.name} writer`,
      samples: texts,
      run(text) {
        write(layout(entries), "one", text, "text one");
        write(layout(entries), text, "new");
      },
    },
  ];
}

/** Where a reader that shares no code with ours also takes the file, the two must agree on each text that both have. */
function compareReaders(ours: ReturnType<Format["read"]>, specimen: Specimen, file: string): void {
  if (!specimen.readIndependently || file.length > 5000) return;
  let theirs: Record<string, unknown>;
  try {
    theirs = specimen.readIndependently(file);
  } catch {
    return;
  }
  for (const [name] of entries) {
    const key = JSON.stringify(specimen.key?.(name) ?? [name]);
    const found = ours.filter((entry) => JSON.stringify(entry.key) === key);
    const [mine, other] = [found[0]?.text, theirs?.[name]];
    // Runtimes differ from plain XML in what they make of white space, escapes and inner markup.
    if (found.length !== 1 || typeof other !== "string" || /[\\"'<&]/.test(mine + other)) continue;
    if (mine.replace(/\s/g, "") !== other.replace(/\s/g, "")) {
      throw new Error(`${name} is read as ${JSON.stringify(mine)}, and by another reader as ${JSON.stringify(other)}`);
    }
  }
}

function syntaxSubject(name: string, index: number): Subject {
  const rules = rulesFor(name, { targetCulture: "pl", accessKey: "&" });

  return {
    name: `${name} syntax`,
    samples: messages,
    // Tags, addresses and layout are read by code that all syntaxes share, so the first stands for all.
    fillers: index === 0 ? undefined : [...syntaxOf("", name).starts],
    run(text) {
      roundTrip(text, rules, echo, styles[text.length % styles.length]);
      verifyHuman(text, `${text}.`, rules);
      verifyHuman(messages[text.length % messages.length], text, rules);
    },
  };
}

const others: Subject[] = [
  { name: "syntax detection", samples: messages, run: (text) => [detectSyntax([text]), detectAccessKey([text])] },
  { name: "key as text", samples: ["Home.Title_a b", ...texts], run: (text) => textOfKey([text], false) },
  { name: "report escapes", samples: texts, run: (text) => [plain(text), literal(text), redact(text, ["key"])] },
  {
    name: "service reply",
    samples: ['Hallo <x id="1"/> <g id="2">du</g> 90001 X1X &amp; "da".'],
    run: (reply) => styles.map((style) => roundTrip("Hi {0} <b>you</b>", rulesFor("dotnet"), reply, style)),
  },
  {
    name: "model reply",
    samples: ['<think>a</think>{"translations":[{"id":"k","translation":"a \\"{b}\\""}]}'],
    run: (reply) => readReply(reply, ["k"]),
  },
  {
    name: "pseudo",
    samples: texts,
    run: (text) => void pseudo({ type: "pseudo" }, undefined).translate({ texts: [text] }),
  },
  {
    name: "spreadsheet guard",
    samples: ["a,-b(c;'=1\t\"+d", "1/2 jan 3 pm"],
    run(text) {
      if (unguard(guard(text)) !== text) throw new Error("the guard is not undone");
    },
  },
  {
    name: "returned CSV",
    samples: ['catalog,key,culture,source,text\nApp,"a ""b""",de,c,\'=d\n'],
    run: (text) => accepts(() => readCsv(text)),
  },
  {
    name: "log",
    samples: [
      "dbug: ResourceManagerStringLocalizer searched for 'a' in 'App.B' with culture 'de'.",
      '{"Message":"i18next::translator: missingKey de ns a b"}\n\x1b[1mx',
    ],
    run(text) {
      const parser = new LogParser(() => {});
      for (const line of text.split("\n")) parser.read(line);
    },
  },
  { name: ".env", samples: ["export A = \"b\\n\" # c\nD='e'\nF=g # h\n"], run: parseDotEnv },
  {
    name: "ledger",
    samples: [
      'version 1\na.json\t["b"]\tde\tmachine\t3a78695388b3\te7a54da32eae\n',
      'version 2\na.json\t["b"]\tmachine:deepl 3a78695388b3 de,fr e7a54da32eae "c"\n',
    ],
    run: (text) => accepts(() => parseLedger(text)),
  },
];

export async function loadSubjects(): Promise<Subject[]> {
  const ofFormats = formats.map(async (each) => formatSubjects(each, await each.load(), specimens[each.name]));
  return [...(await Promise.all(ofFormats)).flat(), ...syntaxNames.map(syntaxSubject), ...others];
}
