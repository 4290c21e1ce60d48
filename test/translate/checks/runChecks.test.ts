import fc from "fast-check";
import { expect, test } from "vitest";
import { prepare } from "../../../src/messages/prepare.ts";
import { isWords, placeholdersOf, rawOf } from "../../../src/messages/segment.ts";
import { checks } from "../../../src/translate/checks/registry.ts";
import { repairOrRefuse } from "../../../src/translate/checks/runChecks.ts";

/** The repaired text, or the code of the refusal. `culture` may be `from>into`. */
function judge(culture: string, source: string, reply: string) {
  const [targetCulture = "", sourceCulture = "en"] = culture.split(">").reverse();
  const rules = { syntax: "dotnet", sourceCulture, targetCulture };
  const [segment = []] = prepare(source, rules).segments;
  // As masks would, the source's placeholders come back wherever the reply spells them.
  let translation = [reply] as (typeof segment)[number][];
  for (const placeholder of placeholdersOf(segment)) {
    translation = translation.flatMap((part) =>
      isWords(part) ? part.split(placeholder.raw).flatMap((words, at) => (at ? [placeholder, words] : words)) : part,
    );
  }
  const result = repairOrRefuse(segment, translation, rules);
  return "segment" in result ? result.segment.map(rawOf).join("") : `refused: ${result.check.code}`;
}

test.each([
  ["de", "Leave now?", '"Jetzt gehen?"', "Jetzt gehen?"],
  ["ja", "Leave", "「退出」", "退出"],
  ["fr", "Leave", "**Quitter**", "Quitter"],
  ["de", 'Open "Help" now', '"Öffne jetzt „Hilfe“"', "Öffne jetzt „Hilfe“"],
  ["es", 'Tap "Next"', 'Toca \\"Siguiente\\"', 'Toca "Siguiente"'],
  ["de", "Open", "\\u00d6ffnen", "Öffnen"],
  ["it", "Leave", "Translation: Esci", "Esci"],
  ["it", "Leave", 'Italian: "Esci"', "Esci"],
  ["de", "Leave", "Übersetzung: Verlassen", "Verlassen"],
  ["de", "Downloads", "übertragungen.", "Übertragungen"],
  ["tr", "Cancel", "iptal", "İptal"],
  ["nl", "Ice", "ijs", "IJs"],
  ["es", "Your town:", "su ciudad", "Su ciudad:"],
  ["fr", "Your town:", "Votre ville", "Votre ville\u00a0:"],
  ["fr-CA", "Leave now?", "Partir maintenant", "Partir maintenant?"],
  ["es", "It is late. Leave now?", "Es tarde. Salir ahora", "Es tarde. ¿Salir ahora?"],
  ["zh-Hans", "The file was saved.", "文件已保存", "文件已保存。"],
  ["hi", "The file was saved.", "फ़ाइल सहेजी गई", "फ़ाइल सहेजी गई।"],
  ["el", "Leave now?", "Έξοδος τώρα", "Έξοδος τώρα;"],
  ["ar", "Leave now?", "هل تغادر الآن", "هل تغادر الآن؟"],
  ["de", "Saving {0}...", "Speichere {0}", "Speichere {0}..."],
  ["es", "See [the map](https://a.test/m)", "Ver [el mapa] (https://a.test/m)", "Ver [el mapa](https://a.test/m)"],
  ["zh", "See [the map](https://a.test/m)", "查看[地图]（https://a.test/m）", "查看[地图](https://a.test/m)"],
  ["es", "Really **leave now** please", "Hay que** salir ya **por favor", "Hay que **salir ya** por favor"],
])("into %s, for %s, %s is repaired", (culture, source, reply, repaired) => {
  expect(judge(culture, source, reply)).toBe(repaired);
});

test.each([
  ["note", "it", "Leave", "Sure! Here is the translation: Esci"],
  ["note", "it", "Leave", "Esci (Note: informal)"],
  ["note", "es", "Leave the room", "Salir de la sala. Nota: es informal"],
  ["note", "it", "Leave now", "Leave now -> Esci ora"],
  ["alternatives", "it", "Leave", "Esci or Abbandona"],
  ["alternatives", "es", "Leave", "Salir o Abandonar"],
  ["alternatives", "de", "Leave the room", "Raum verlassen / Das Zimmer verlassen"],
  ["refusal", "de", "Kill the process and all of its children", "I'm sorry, but I can't help with that."],
  ["refusal", "es", "Kill the process and all of its children", "Lo siento, no puedo ayudar con eso."],
  ["answer", "es", "Where do you live?", "Vivo en Madrid."],
  ["answer", "es", "Leave", "Para salir, pulse el botón de la derecha."],
  ["runaway", "de", "Back", "Zurück ".repeat(200)],
  ["repetition", "de", "Go back now", "Zurück zurück zurück zurück"],
  ["repetition", "ja", "Go back", "戻る戻る戻る戻る"],
  ["cut-off", "de", "The order could not be sent to the shop.", "Di"],
  ["service-error", "de", "Go back to the list of orders", "503 Service Unavailable"],
  ["script", "de", "Back", "返回"],
  ["script", "zh-Hans", "Back", "Volver"],
  ["script", "ru", "Open the file", "Открыть 文件"],
  ["script", "sr-Latn", "Back", "Назад"],
  ["script", "hi", "Folder", "ফোল্ডার"],
  ["script", "zh-Hant", "Choose a network", "选择网络"],
  ["script", "ja", "Choose a network", "选择网络"],
  ["language", "de", "The file is not in the list", "Le fichier n'est pas dans la liste"],
  ["language", "ru", "This file cannot be deleted", "Цей файл не можна видалити, якщо він є"],
  ["language", "fa", "This file is not in the list", "هذا الملف غير موجود في القائمة"],
  ["language", "hi", "This file is not in your list", "ही फाइल तुमच्या यादीत नाही आणि आहे"],
  ["answer", "de", "Bold (Ctrl+B)", "Damit wird der markierte Text im ganzen Dokument fett dargestellt."],
  ["script", "ta", "No", "Não"],
  ["echo", "de", "Add Custom Metadata Provider", "Add Custom Metadata Provider"],
  ["echo", "de", "Are you ready?", "Are you ready?"],
  ["echo", "es", "Are you ready?", "are you ready"],
  ["echo", "ja", "Please wait, {0} is loading", "Please wait, {0} is loading"],
  ["echo", "ja>en", "ファイルを保存できませんでした", "ファイルを保存できませんでした"],
  ["number", "de", "Returns within 60 days", "Rückgabe binnen 90 Tagen"],
  ["number", "de", "It costs 4.50", "Es kostet 450"],
  ["number", "ar", "Wait 5 days", "انتظر ٧ أيام"],
  ["number", "de", "Error 4711 in the shop", "Fehler im Laden"],
  ["currency", "de", "Only $4.50", "Nur 4,50 €"],
  ["currency", "de", "Only ${0} today", "Heute nur {0} Euro"],
  ["address", "de", "Read more", "Mehr auf https://a.test"],
  ["address", "de", "Write to us", "An hilfe@a.test"],
  ["control", "de", "Read more", "Mehr \u202elesen"],
  ["control", "he", "Read more", "\u202eקרא עוד"],
  ["escape", "de", "Read more", "Mehr\\nlesen"],
  ["markdown", "es", "**Leave now**", "**Salir ya"],
  ["markdown", "es", "See [the map](https://a.test/m)", "Ver el mapa (https://a.test/m)"],
  ["displaced", "it", "We gave {0} books to {1}", "{0}{1} Abbiamo dato libri a"],
  ["displaced", "it", "We gave {0} books to {1}.", "Abbiamo dato libri a. {0} {1}"],
])("%s: into %s, for %s, a bad reply is refused", (code, culture, source, reply) => {
  expect(judge(culture, source, reply)).toBe(`refused: ${code}`);
});

test.each([
  ["de", "OK", "OK"],
  ["ja", "OK", "OK"],
  ["ru", "Visual Studio Code", "Visual Studio Code"],
  ["de", "Windows Subsystem for Linux", "Windows Subsystem for Linux"],
  ["kk", "This file is not in the list", "Būl fail tızımde joq jäne üşın qol jetımdı emes"],
  ["zh-Hans", "Email", "E-mail"],
  ["de", "jpg, png, gif", "jpg, png, gif"],
  ["en-GB", "Are you ready?", "Are you ready?"],
  ["nb>da", "Er du sikker?", "Er du sikker?"],
  ["sr", "Back", "Nazad"],
  ["de", "new items", "Neue Artikel"],
  ["fr", "January", "janvier"],
  ["es", "German", "alemán"],
  ["de", "Your iPhone", "iPhone des Nutzers"],
  ["ko", "Use apt to install", "apt를 사용하여 설치"],
  ["ka", "Back", "უკან"],
  ["th", "The file was saved.", "บันทึกไฟล์แล้ว"],
  ["de", "Min.", "Minimum"],
  ["de", "Settings", "Einst."],
  ["fi", "Jan", "tammik."],
  ["de", '"Yes" or "No"', "„Ja“ oder „Nein“"],
  ["de", "Yes or no", "Ja oder Nein"],
  ["de", '"{0}" is done', '"{0}" ist "fertig"'],
  ["de", "Note: it is late", "Hinweis: Es ist spät"],
  ["de", "Translation: done", "Übersetzung: fertig"],
  ["ja", "Do you want to leave?", "退出しますか。"],
  ["de", "Up to 2,500 files", "Bis zu 2.500 Dateien"],
  ["fr", "Up to 2,500 files", "Jusqu’à 2\u202f500 fichiers"],
  ["de", "Within 30 days", "Binnen dreißig Tagen"],
  ["fa", "Within 30 days", "ظرف ۳۰ روز"],
  ["ja", "Up to 10,000 files", "最大1万ファイル"],
  ["ja", "In January", "1月"],
  ["de", "Open until 5 pm", "Geöffnet bis 17 Uhr"],
  ["de", "Only $4.50", "Nur 4,50 $"],
  ["he", "Open {0} now", "פתח את \u2066{0}\u2069 עכשיו"],
  ["tr", "We gave {0} books to {1}", "{1} {0} kitap aldı"],
  ["zh", "We gave {0} books to {1}", "{1}{0}本书已送出"],
  ["zh", "Authentication settings", "验证设置"],
  ["es", "About Asp.Net Core", "Sobre Asp.net Core"],
  ["nl", "Open media viewer", "Open mediaviewer"],
  ["zh", "Compare with...", "与分支或标签比较..."],
  ["cs", "SocketIO connection", "Připojení Socket.IO"],
  ["id", "Files", "Berkas-berkas"],
  ["gl", "Your account was created", "A túa conta nova foi creada"],
])("into %s, for %s, %s passes as it is", (culture, source, reply) => {
  expect(judge(culture, source, reply)).toBe(reply);
});

test("no two checks have one code", () => {
  expect(new Set(checks.map(({ code }) => code)).size).toBe(checks.length);
});

test("no repair loses, adds or moves a placeholder", () => {
  const bits = ["{0}", "{1}", '"', "\\", "**", " ", "[", "]", "(", ")", "Translation: ", "wort", ".", "?", "「"];
  const sources = fc.constantFrom("Give **{0}** to {1}?", "See [{0}]({1}) now.", "Give {0} to {1}");
  fc.assert(
    fc.property(sources, fc.array(fc.constantFrom(...bits), { size: "medium" }), (source, parts) => {
      const judged = judge("es", source, parts.join(""));
      if (!judged.startsWith("refused")) expect(judged.match(/\{\d\}/g)).toEqual(parts.join("").match(/\{\d\}/g));
    }),
    { seed: 15, numRuns: 500 },
  );
});
