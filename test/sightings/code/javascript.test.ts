import i18next from "i18next";
import { expect, test } from "vitest";
import { scanned } from "./scanned.ts";

const script = (code: string, more = {}) => scanned({ "a.tsx": code, ...more });

test.each([
  ["t('a'); i18n.t(`b`); this.props.t('c'); $t('d'); t?.('e' as Key)", ["a", "b", "c", "d", "e"]],
  ["// t('no')\n/* t('no') */ const s = \"t('no')\", r = /t('no')/; split('no'); <p>t('no')</p>", []],
  ["t('cart:title'); t('a', { ns: 'shop' }); t('Note: read this')", ["cart|title", "shop|a", "Note: read this"]],
  ["const { t } = useTranslation('cart', { keyPrefix: 'sum' }); t('a')", ["cart|sum.a"]],
  ["const { t: say } = useTranslation(['cart', 'shared']); say('a'); say('other:b')", ["cart|a", "other|b"]],
  [
    "function A() { const [t] = useTranslation('x'); t('a') } function B() { const { t } = useTranslation('y'); t('b') }",
    ["x|a", "y|b"],
  ],
  ["const say = i18next.getFixedT('de', 'mail'); say('a')", ["mail|a"]],
  ["import { t as say } from 'i18next'; say('a')", ["a"]],
  ["const f = (t: TFunction<'cart'>) => t('a'), g = (say: Translate<'mail'>) => say('b')", ["cart|a", "mail|b"]],
  ["export default withTranslation('cart')(({ t }) => t('a'))", ["cart|a"]],
  ["const t = useTranslations('Cart'); t('a'); t.rich('b')", ["Cart.a", "Cart.b"]],
  ["const keys = { save: 'form.save' } as const; t(keys.save); t(on ? 'yes' : 'no')", ["form.save", "yes", "no"]],
  ["t('mail:Dear customer')", ["mail|Dear customer?", "mail:Dear customer?"]],
  ["t(['maybe', 'surely'])", ["maybe?", "surely"]],
  ["const { t } = useTranslation(name); t('a')", ["a?"]],
  ["t($ => $.cart.title)", ["cart.title"]],
  ["<Trans i18nKey='a' ns='cart' />; <Trans i18nKey={'b'} />", ["cart|a", "b"]],
  ["intl.formatMessage({ id: 'a:b' }); <FormattedMessage id='c' />", ["a:b", "c"]],
])("%s", async (code, keys) => {
  const scan = await script(code);
  expect([scan.keys, scan.computed, scan.problems]).toEqual([keys, [], []]);
});

test("default texts are taken from every form that gives one", async () => {
  const { texts } = await script(`t("a", "A"); t("b", { defaultValue: "B" }); t("c", { name: "no" });
    t("seat", { count, defaultValue_one: "A seat", defaultValue_other: "{{count}} seats" });
    formatMessage({ id: "d", defaultMessage: "D {n}" });
    defineMessages({ e: { id: "e", defaultMessage: "E" } });
    <FormattedMessage id="f" defaultMessage="F &amp; f" />;
    <Trans i18nKey="g" defaults="G" />;
    <Trans i18nKey="h">
      Hello <strong>you</strong>,<br />
      see <Link to="/">{{ count }} new
        ones</Link>{/* note */}.
    </Trans>;
    <Trans>No key</Trans>`);
  expect(texts).toEqual({
    a: "A",
    b: "B",
    c: undefined,
    seat_one: "A seat",
    seat_other: "{{count}} seats",
    d: "D {n}",
    e: "E",
    f: "F & f",
    g: "G",
    h: "Hello <strong>you</strong>,<br/>see <5>{{count}} new ones</5>.",
    "No key": "No key",
  });
});

test("computed keys are reported once, with their known start", async () => {
  const { keys, computed } = await script("let k = 'a';\nt(k);\nt(`cart:state.${s}`);\nt('e' + n);\nt(a ? b : c)");
  expect([keys, computed]).toEqual([[], ["*", "cart|state.*", "e*", "*"]]);
});

test("a descriptor from another file is no computed key, and a bare text is no key", async () => {
  const { keys, expressions } = await script("import m from './m'; formatMessage(on ? m.a : m.b)", {
    "m.ts": "export default defineMessages({ a: { id: 'x' }, b: 'A plug-in names me' })",
  });
  expect([keys, expressions]).toEqual([["x"], ["'A plug-in names me'"]]);
});

test("i18next's options hold for their own package", async () => {
  const code = "const { t } = useTranslation(); t('a'); t('x|b'); t('c:d')";
  const { keys } = await scanned({
    "one/package.json": {},
    "one/setup.js": "i18n.use(x).init({ defaultNS: 'main', nsSeparator: '|' })",
    "one/use.js": code,
    "two/package.json": {},
    "two/use.js": code,
  });
  expect(keys).toEqual(["main|a", "x|b", "main|c:d", "a", "x|b", "c|d"]);
});

test("each dialect is parsed as its extension says", async () => {
  const { keys, problems } = await scanned({
    "a.ts": "@Component() class A { x = <string>t('cast'); }",
    "b.js": "// @flow\nconst f = (x: ?string) => <p>{t('flow')}</p>",
    "c.cjs": "if (x) return t('common')",
    "d.mts": "await using x = t('using')",
  });
  expect([keys, problems]).toEqual([["cast", "flow", "common", "using"], []]);
});

test.each([{}, { nsSeparator: false }, { nsSeparator: "|" }, { keySeparator: "." }])(
  "keys and namespaces are those that i18next itself asks for, with %j",
  async (separators) => {
    const keys = ["a", "a.b", "x:a", "x:a.b c", "x:a:b", "x|a", "Note: this", "Why? A:b"];
    const options = { lng: "en", fallbackLng: "en", defaultNS: "main", ...separators };
    const asked = [];
    const missingKeyHandler = (_, namespace, key) => asked.push(`${namespace}|${key}`);
    const t = await i18next
      .createInstance()
      .init({ ...options, showSupportNotice: false, saveMissing: true, missingKeyHandler, resources: {} });
    for (const key of keys) t(key);
    const calls = keys.map((key) => `i18next.t("${key}");`).join("\n");
    expect((await script(`i18next.init(${JSON.stringify(options)});\n${calls}`)).keys).toEqual(asked);
  },
);
