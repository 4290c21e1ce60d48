import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scan } from "../../../src/operations/scan/scan.ts";
import { scanned } from "../../sightings/code/scanned.ts";
import { scratch } from "../../support/scratch.ts";
import { checked } from "./checked.ts";

const lines = async (files: Parameters<typeof scanned>[0], settings?: Parameters<typeof scanned>[1]) => {
  const { sightings, computed, problems } = await scanned(files, settings);
  return [
    ...sightings.map(({ line, key }) => `${line} ${key}`),
    ...computed,
    ...problems.map(({ line }) => `fault ${line}`),
  ];
};
const locales = (en: object, de = {}) => ({ "locales/en.json": en, "locales/de.json": de });

describe("Vue", () => {
  const component = `<script setup lang="ts">
const { t } = useI18n(); const title: string = t("script")
</script>
<template>
  <!-- {{ $t("comment") }} -->
  <p :title="a < b ? $t('bound') : ''" @click="n++; say($tc('event', 2))" title="$t('plain')">{{ t("text") }}</p>
  <i18n-t keypath="tag"><template #link="{ t }"><b v-t="'directive'"/></template></i18n-t>
  <li v-for="(x, i) in [$t('loop')]" v-t="{ path: 'path' }">{{ $t(\`state.\${x}\`) }} {{ $t('a&amp;b') }}</li>
</template>
<style>p { content: "{{ $t('style') }}" }</style>`;
  const expected = [
    "2 script",
    "6 bound",
    "6 event",
    "6 text",
    "7 tag",
    "7 directive",
    "8 loop",
    "8 path",
    "8 a&b",
    "state.*",
  ];

  test("scripts, bindings, directives and interpolations are read, each at its line", async () => {
    expect(await lines({ "A.vue": component })).toEqual(expected);
  });

  test("a file that Windows saved gives the same", async () => {
    const saved = Buffer.from(`\uFEFF${component.replaceAll("\n", "\r\n")}`, "utf16le");
    expect(await lines({ "A.vue": saved })).toEqual(expected);
  });

  test("a broken expression and a template in Pug are named, and the rest is read", async () => {
    const files = {
      "A.vue": "<template>\n{{ $t('a' }} {{ $t('b') }}</template>",
      "B.vue": '<template lang="pug">p</template>',
    };
    expect(await lines(files)).toEqual(["2 b", "fault 2", "fault 1"]);
  });

  test("a missing key fails the check, unless the component has texts of its own. Linked keys are used", async () => {
    const { missing, unused } = await checked({
      "package.json": { dependencies: { "vue-i18n": "11" } },
      ...locales({ "note:one": "See @:more", more: "More", old: "Old" }),
      "A.vue": '<template>{{ $t("note:one") }} {{ $t("no.such") }}</template>',
      "B.vue": '<i18n>{ "en": { "own": "Own" } }</i18n><template>{{ $t("own") }}</template>',
    });
    expect([missing, unused]).toEqual([["A.vue:1 no.such"], ["old"]]);
  });
});

describe("Svelte", () => {
  test("all that stands in braces is read, in blocks and attributes too", async () => {
    const component = `<script lang="ts" generics="T extends A<B>">
  import { _ } from "svelte-i18n"; const a = $_("script");
</script>
<!-- {$_("comment")} -->
{#if a > $_("if")}<p title="It's {$_('attribute')}" onclick={() => { say(\`}\${$t("event")}\`) }}>Don't</p>
{:else}{#each [$_("each")] as { x }, i (x)}{@html $_({ id: "html" })}{/each}{/if}
<style>p { color: red }</style>`;
    expect(await lines({ "A.svelte": component })).toEqual([
      "2 script",
      "5 if",
      "5 attribute",
      "5 event",
      "6 each",
      "6 html",
    ]);
    expect(await lines({ "A.svelte": "\n{$_('a'" })).toEqual(["fault 2"]);
  });

  test("Paraglide's functions are keys", async () => {
    const { missing, unused } = await checked({
      ...locales({ sign_in: "Sign in", cart: { title: "Cart" }, old: "Old" }),
      "A.svelte":
        '<script>import { m } from "$lib/paraglide/messages";</script>{m.sign_in()} {m["cart.title"]()} {m.gone()}',
    });
    expect([missing, unused]).toEqual([["A.svelte:1 gone"], ["old"]]);
  });
});

describe("Angular", () => {
  const angular = { "package.json": { dependencies: { "@angular/core": "20" } } };

  test("pipes, directives and services are read, in files and in components", async () => {
    const files = {
      ...angular,
      "a.html": `<p [title]="ok ? name : 'bound' | translate" alt="{{ 'inside' | translate: { n: 'no' } | upper }}">
        {{ (a ? 'yes' : 'nay') | translate }} <b translate>content</b> <b translate="no">x</b> <b [translate]="'key'"></b>
        <i *transloco="let t; prefix: 'cart'">{{ t('title', { a }) }}</i> @if ('when' | translate) { {{ 'x' | lower | translate }} }</p>`,
      "b.ts":
        "@Component({\n template: `\n{{ 'inline' | transloco }}` }) class B { m() { this.translate.instant(['one', 'two']); } }",
    };
    expect((await lines(files)).sort()).toEqual(
      [
        "1 bound",
        "1 inside",
        "2 yes",
        "2 nay",
        "2 content",
        "2 key",
        "3 cart.title",
        "3 when",
        "3 one",
        "3 two",
        "3 inline",
        "*",
      ].sort(),
    );
  });

  test("marked texts are found by their words or their ids, and are never added", async () => {
    const units = Object.entries({
      1: 'Hello <x id="START_BOLD_TEXT" equiv-text="&lt;b&gt;"/><x id="INTERPOLATION"/><x id="CLOSE_BOLD_TEXT"/> &amp; all',
      2: '{VAR_PLURAL, plural, =1 {One page} other {<x id="INTERPOLATION"/> pages}}',
      3: 'Saved <x id="name"/>.',
      4: "A tip",
      mine: "Other words",
      5: "Old text",
    }).map(([id, source]) => `<trans-unit id="${id}"><source>${source}</source></trans-unit>`);
    const xlf = (body: string) =>
      `<xliff version="1.2"><file source-language="en" original="ng2.template"><body>${body}</body></file></xliff>`;
    const { missing, unused } = await checked({
      ...angular,
      "locale/messages.xlf": xlf(units.join("\n")),
      "locale/messages.de.xlf": xlf(""),
      "a.html": `<p i18n title="A tip" i18n-title>Hello <b>{{ user }}</b>
        &amp; all</p><p i18n>{n, plural, =1 {One page} other {{{n}} pages}}</p><p i18n="note@@mine">Changed</p>
        <p i18n>New text</p>`,
      "link-bundle.ts": "$localize`:a note:Saved ${file}:name:.`",
    });
    expect([missing, unused]).toEqual([["a.html:3 New text"], ["5?"]]);
  });
});

test("Lingui's macros are found by their words", async () => {
  const po = ["Hello <0>{name}</0>", "Saved {0}", "{n, plural, one {# page} other {# pages}}"].map(
    (id) => `msgid "${id}"\nmsgstr ""\n`,
  );
  const { missing } = await checked({
    "locales/en.po": po.join("\n"),
    "locales/de.po": po.join("\n"),
    "a.jsx": `import { Plural, Trans } from "@lingui/react/macro"; import { msg } from "@lingui/core/macro";
      [<Trans>Hello <b>{name}</b></Trans>, msg\`Saved \${a.b}\`, <Plural one={<Trans># page</Trans>}/>, <Trans>New</Trans>]`,
  });
  expect(missing).toEqual(["a.jsx:2 New"]);
});

test("a key may start with the name of its file", async () => {
  const files = {
    "locales/en/cart.json": { title: "Cart" },
    "locales/de/cart.json": {},
    "a.js": "t('cart.title'); t('cart.sum')",
  };
  expect(await checked(files)).toMatchObject({ missing: ["a.js:1 sum"], unused: [] });
});

test("no template, however broken, stops a scan", async () => {
  const pieces = [
    "<template>",
    "</template>",
    "<script>",
    "</script>",
    "<p ",
    ">",
    "{{",
    "}}",
    "{",
    "}",
    "$t('a')",
    "`",
    "'",
    '"',
  ];
  const more = [
    ":a=",
    "i18n",
    " | translate",
    "(",
    ")",
    "{n, plural,",
    "\n",
    "<!--",
    "v-for=",
    "{#each ",
    "{x:Static ",
  ];
  const texts = fc.sample(fc.array(fc.constantFrom(...pieces, ...more), { maxLength: 25, size: "max" }), {
    seed: 17,
    numRuns: 60,
  });
  const files = texts.flatMap((text, index) =>
    ["vue", "svelte", "component.html", "xaml"].map((end) => [`f${index}.${end}`, text.join("")]),
  );
  expect((await scanned({ ...Object.fromEntries(files), "z.js": "t('last')" })).keys.at(-1)).toBe("last");
});

describe("what a scan cannot check is said", () => {
  const keys = Array.from({ length: 24 }, (_, index) => `Name${index}`);
  const catalog = (prefix = "") => locales(Object.fromEntries(keys.map((key) => [prefix + key, `The text ${key}`])));
  const calls = (callee: string) => keys.map((key) => `${callee}("${key}");`).join("");

  test("a project's own function is suggested, and the setting works", async () => {
    const files = { ...catalog("Text."), "a.js": `${calls("App.Text")} App.Text("Typo"); log("Name1"); log("x")` };
    const { notes } = await checked(files);
    const setting = /add (\[.*\]) to "scan.functions"/.exec(notes.join("\n"))?.[1] ?? "";
    expect(JSON.parse(setting)).toEqual([{ name: "App.Text", prefix: "Text." }]);
    const settings = { "translator.config.json": { scan: { functions: JSON.parse(setting) } } };
    expect(await checked({ ...files, ...settings })).toEqual({ missing: ["a.js:1 Text.Typo"], unused: [], notes: [] });
  });

  test("while one is unknown, no key is certainly unused", async () => {
    const files = { ...catalog(), "a.js": `t("Name0"); ${calls("say").replace('say("Name9")', "say(`Name${n}`)")}` };
    expect((await checked(files)).unused).toEqual(["Name9?"]);
  });

  test("a listed name may be an attribute, an extension method, an indexer, a pipe or a markup extension", async () => {
    const files = {
      "A.cs": 'class A { [Say("attribute")] string P => "receiver".Say() + Say["indexer"]; }',
      "b.component.html": "{{ 'pipe' | Say }}",
      "c.xaml": '<A B="{l:Say extension}"/>',
    };
    expect((await scanned(files, { functions: ["Say"] })).keys.sort()).toEqual([
      "attribute",
      "extension",
      "indexer",
      "pipe",
      "receiver",
    ]);
  });

  test("other languages are named until they are excluded, and their keys are not called unused", async () => {
    const files = {
      ...locales({ a: "Aa", b: "Bb", c: "Cc" }),
      "a.js": "t('a')",
      "web/a.php": "<?= __('b') ?>",
      "web/b.php": "",
      "web/page.html": "{% trans 'x' %}",
      "plain.html": "<p>Hi</p>",
    };
    expect(await checked(files)).toMatchObject({
      unused: ["c?"],
      notes: [expect.stringContaining("2 PHP files (web/a.php, …), 1 HTML template file (web/page.html).")],
    });
    expect((await checked({ ...files, "translator.config.json": { scan: { exclude: ["web"] } } })).notes).toEqual([]);
  });

  test("a key in a table of keys that only translations still have is a warning", async () => {
    const files = {
      ...locales({ menu: { open: "Open" } }, { menu: { save: "Sichern" } }),
      "a.js": "t(labels.save)",
      "labels.js": "x = { save: 'menu.save' }",
    };
    expect((await checked(files)).missing).toEqual(["labels.js:1 menu.save?"]);
  });
});

test("a key may begin with its file's folder and name, and a bundler's chunk uses none", async () => {
  const { missing, unused } = await checked({
    "i18n/en/shop.json": { title: "Shop" },
    "i18n/en/shop/cart.json": { pay: "Pay now" },
    "i18n/de/shop.json": {},
    "src/page.js": 't("shop.title"); t("shop.cart.pay"); t("shop.cart.gone");',
    "public/12.js": '(self.webpackChunkshop=self.webpackChunkshop||[]).push([[12],{7:(e,r,t)=>{t("4711")}}]);',
  });
  expect([missing, unused]).toEqual([["src/page.js:1 gone"], []]);
});

test("a file of i18next's resources has its keys below the default namespace, and new ones go there", async () => {
  const files = {
    "locales/en.json": { translation: { cart: { pay: "Pay now" }, old: "Old" } },
    "locales/de.json": { translation: {} },
    "page.js": 't("cart.pay"); t("cart.empty", "Nothing here");',
  };
  expect(await checked(files)).toMatchObject({
    missing: ["page.js:1 translation.cart.empty"],
    unused: ["translation.old"],
  });
  const folder = scratch(files);
  await scan({ cwd: folder.root, write: true });
  expect(folder.json("locales/en.json").translation.cart).toEqual({ pay: "Pay now", empty: "Nothing here" });
});

test("a scaffolding template's code is missing no key of the project's", async () => {
  const { missing } = await checked({
    "locales/en.json": { title: "Shop" },
    "locales/de.json": {},
    "page.js": 't("title"); t("gone");',
    "starter/cookiecutter.json": {},
    "starter/page.js": 't("welcome", "Welcome");',
  });
  expect(missing).toEqual(["page.js:1 gone"]);
});

test("a section that happens to be named translation is no namespace", async () => {
  const { missing } = await checked({
    "locales/en.json": { title: "Shop", pay: "Pay now", translation: { title: "Translate" } },
    "locales/de.json": {},
    "page.js": 't("title"); t("pay"); t("translation.title"); t("gone");',
  });
  expect(missing).toEqual(["page.js:1 gone"]);
});
