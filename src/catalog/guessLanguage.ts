// Words that are common in an application's texts, and in no other language's here.
const commonWords: Readonly<Record<string, string>> = {
  en: "the and of to you your is are not with this that for from has have was be will cannot please save open close new delete add edit settings file error select all name show in on no or it by",
  de: "der das und nicht ist ein eine einen für mit von sie ihre ihr wurde werden wird kann bitte alle auf zum zur oder keine speichern löschen abbrechen datei einstellungen fehler schließen öffnen suchen neu",
  fr: "le les des du une est pas vous votre vos pour avec sur dans été être veuillez aucun enregistrer supprimer annuler fichier paramètres erreur fermer ouvrir rechercher et au",
  es: "el los las del una está por con su sus puede ha sido ningún archivo guardar eliminar configuración cerrar buscar contraseña usuario nuevo y",
  pt: "não uma você seu sua foi são com nenhum arquivo ficheiro salvar excluir configurações fechar senha usuário novo ao dos",
  it: "il gli della delle di non è che sono stato questo nessun salva elimina annulla impostazioni errore chiudi apri cerca utente nuovo",
  nl: "het een niet voor zijn wordt geen naar uw deze opslaan verwijderen annuleren bestand instellingen fout sluiten zoeken wachtwoord nieuwe",
  sv: "och att inte är för till ett din ditt spara avbryt inställningar fel stäng öppna sök lösenord",
  da: "og ikke til af gem slet lagre indstillinger innstillinger fejl feil søg søk adgangskode passord",
  fi: "ja ei ole tai tallenna poista peruuta tiedosto asetukset virhe sulje avaa salasana",
  pl: "nie się jest dla lub został zapisz usuń anuluj plik ustawienia błąd zamknij otwórz szukaj hasło",
  cs: "není nebo jste byl uložit smazat zrušit soubor nastavení chyba zavřít otevřít hledat heslo",
  tr: "bir için ile bu değil lütfen kaydet sil iptal dosya ayarlar hata kapat şifre yeni",
  hu: "az és nem egy vagy mentés törlés mégse fájl beállítások hiba bezárás keresés jelszó",
  id: "yang dan tidak untuk dengan anda ini simpan hapus batal berkas pengaturan kesalahan tutup",
  vi: "không của và các được bạn lưu xóa hủy tệp lỗi đóng",
};
const notWords = /\{[^{}]{0,60}\}|<[^<>]{0,200}>|%\w+%?|\w*[./@_\\]\w\S*/g;
let languageOfWord: Map<string, string> | undefined;

/**
 * The language that most of these Latin-script texts show by their commonest words. It is `undefined` where they show
 * none, as names and very short texts do. It is a sign to stop at, and never enough to translate from.
 */
export function guessLanguage(texts: readonly string[]): string | undefined {
  languageOfWord ??= new Map(
    Object.entries(commonWords).flatMap(([language, words]) =>
      words.split(" ").map((word) => [word, language] as const),
    ),
  );
  const votes = new Map<string, number>();
  // Placeholders, markup and addresses are in no language.
  const prose = texts.map((text) => (/[{<%./@_\\]/.test(text) ? text.replace(notWords, " ") : text)).join(" ");
  for (const word of prose.toLowerCase().match(/\p{L}{2,}/gu) ?? []) {
    const language = languageOfWord.get(word);
    if (language) votes.set(language, (votes.get(language) ?? 0) + 1);
  }
  const english = votes.get("en") ?? 0;
  const [language, count = 0] = [...votes].filter(([each]) => each !== "en").sort((a, b) => b[1] - a[1])[0] ?? [];
  if (count >= 2 && count > english * 1.5 && count * 6 >= texts.length) return language;
  return english > 0 && english >= count * 2 && english * 6 >= texts.length ? "en" : undefined;
}
