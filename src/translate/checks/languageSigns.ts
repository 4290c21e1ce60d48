/**
 * What tells languages of one script apart: their commonest words in an application, and after the bar, the letters
 * that they have beyond a to z or the basic letters of their script. Languages that a short text cannot tell apart
 * share a row. English comes first. A language with two scripts needs a row for each, or none.
 */
export const languageSigns: Readonly<Record<string, string>> = {
  en: "the of and to is are was you your this that with for from not be has have will can cannot it an or in on at by if please been all no a",
  de: "über möchten der die das den dem des und ist sind nicht ein eine einen einer sie ihr ihre du dein deine mit für von zu zum zur auf werden wird wurde kann oder im in bitte diese dieser dieses keine alle an aus bei es um wenn als nur beim datei fehler einstellungen speichern passwort anzeigen konto neue benutzer | ßäöü",
  "nl af":
    "de het een en van is zijn niet je uw u met voor op te dat deze dit wordt worden kan geen of naar in om aan bij alle die nie er als weet zeker wilt bestand fout instellingen opslaan wachtwoord verwijderen toevoegen nieuwe gebruiker vir jou word | ëéêïôó",
  "es gl":
    "está más el la los las de del y en un una es no que para por con se su sus al este esta ha puede o tu lo a os as do da dos das e unha non ser como sin si ao na le archivo guardar eliminar usuario cuenta nuevo nueva todos cuando mostrar este | ñáéíóúü",
  "pt gl":
    "não é você são está o a os as de do da dos das e em um uma que para por com se seu sua ao foi ou na no nas nos este esta pode ser como mais sem pelo pela tem arquivo ficheiro salvar guardar excluir eliminar senha conta novo nova erro todos quando mostrar adicionar | ãõçáéíóúàâêô",
  ca: "és està el la els les de del dels i en un una no que per amb es al aquest aquesta ha pot o a si com seu teu vostre fitxer desa suprimeix contrasenya usuari compte nou nova tots quan mostra afegeix | çàèéíòóúïü",
  fr: "à été être êtes le la les des de du un une et est sont pas ne vous votre vos pour dans sur avec ce cette que qui au aux ou en par il a se si non tous peut veuillez fichier erreur enregistrer supprimer ajouter compte nouveau nouvelle utilisateur afficher | çéèêàâôîûœùëï",
  it: "è può più il lo la gli le di del della dei delle un una e non che per con sono questo questa nel nella al alla da essere stato tuo tua si in o i a se su sei ha tutti quando errore impostazioni salva elimina aggiungi nuovo nuova utente mostra impossibile | àèéìòù",
  "ro mo":
    "și şi în să de la cu nu este sunt pentru un o pe din care a al fost acest sau se ce mai va unui toate poate eroare cont nou utilizator | ăâîșțşţ",
  sv: "är för på från och att inte en ett med av till det den du din ditt har kan som eller i de om alla vill inga ska ta bort fil fel spara konto ny visa kunde | åäöé",
  "da nb nn no":
    "på å og at er ikke ikkje en et ein eit for med av af til det den du din ditt dit har kan som eller i de om fra alle vil ingen skal denne dette ved fil feil fejl lagre gem slett slet passord adgangskode konto ny vis kunne | åæøéò",
  "is fo": "að á í við með þú og er ekki til fyrir sem af um hefur ef | ðþáéíóúýæöø",
  fi: "että tämä ja on ei tai kun jos ole voi ovat kaikki sinun ole haluatko varmasti tiedosto virhe asetukset tallenna poista salasana uusi tili se | äöå",
  et: "või ja on ei see kui et oma kas pole ning saa ole selle oled kindel fail viga seaded salvesta kustuta eemalda lisa parool uus konto | äöõüšž",
  hu: "és már a az nem egy hogy van vagy meg ez ezt el ha be ki nincs csak minden lesz is kell biztosan hiba nincsenek | őűáéíóúöü",
  pl: "i w z na nie się że są może do jest lub dla od przez czy ten ta aby jako po o za to tego pewno chcesz plik ustawienia zapisz dodaj konto nowy wszystkie wybierz | ąęłńśźżćó",
  "cs sk":
    "není že být byť sú a v ve vo na se sa je jsou nie pro pre nebo alebo to tento tato s z do od byl bol k o po za chcete opravdu naozaj soubor chyba heslo nelze zobrazit | ěřůľĺčšžťďňáéíóúýôä",
  "hr bs sr sl cnr":
    "će želite i u na je se za nije ili su da od sa s biti ovaj ova koji in v ni ali so bo ki z ne do po o iz li to ste sve datoteka napaka lozinka geslo postavke nastavitve dodaj spremi shrani | čćšžđ",
  lt: "į iš nėra jūsų ir yra kad su ar arba bus buvo kaip ne tik prie apie tikrai norite failas klaida nustatymai nepavyko naujas | ąčęėįšųūž",
  lv: "šo šis jūsu un ir ar vai no uz nav lai tiks par kas tika ka fails jauns pievienot parole konts | āčēģīķļņšūž",
  "tr az":
    "için değil lütfen tüm və üçün ve bir bu ile olarak veya daha yok var mi en da de emin misiniz dosya hata ayarlar kaydet sil ekle yeni hesap | ığşçöüəâî",
  "id ms":
    "dan yang di ke dari untuk tidak ini itu dengan anda akan atau ada dalam telah dapat pada semua hapus padam simpan tambah baru pengguna gagal kata",
  vi: "cho trong khi xem của và không có là được các một này bạn để với đã hoặc | đơưăâêôạảấầẩẫậắằẳẵặẹẻẽếềểễệỉịĩọỏốồổỗộớờởỡợụủũứừửữựỳỷỹỵáàãéèíìóòõúùý",
  sq: "të në për që një është e i dhe me nuk nga do ka u ose jeni ju mund duhet | ëç",
  eu: "eta da ez du bat edo zure hau dira izan ezin behar egin nahi duzu ziur gorde ezabatu gehitu pasahitza berria | ñ",
  cy: "y yr yn i a ar o eich ei mae wedi gyda neu ddim chi hwn hon am ydych bod cadw dileu newydd | ŵŷâêîôûï",
  eo: "la de kaj en al por ne estas vi via viajn ĉi tiu tiun ĉu kun el pri aŭ povas estis ĉiuj ke se da forigi aldoni konservi agordoj dosiero nova montri | ĉĝĥĵŝŭ",
  "fil tl":
    "ang ng mga sa na ay hindi at para ito mo iyong ka ba kung may walang lahat mula bagong nang o pang maaaring gamit isang | ñ",
  ga: "an na agus ar le go ní níl tá bhfuil seo sin do a i é ag as nó chun leis tú gach aon ann féidir nua cuir scrios socruithe comhad | áéíóú",
  sw: "ya wa za kwa na ni katika hii hiyo au yako wako cha la ili kuwa hakuna tafadhali kutoka zote mpya futa ongeza mipangilio",
  mt: "il ta tal li u ma għal minn fuq dan din jew biex mhux huwa hija tiegħek kollha ġdid hemm fil lil | ċġħżàèìòù",
  ru: "и в не на с что для по это вы или из от как быть был если при к у все удалить сохранить настройки ошибка пароль добавить | ыэёъщйяюьи",
  uk: "і із від якщо в не на з що для це ви або як бути було у та до й при по видалити зберегти налаштування помилка пароль додати | іїєґщйяюьи",
  be: "і ў гэта калі у не на з што для вы або ад як да па пароль | іўыэёйяюь",
  "bg mk":
    "и в во не на с со за да се е от од са ще този това или като при по ли до грешка парола настройки изтриване | ъщйяюьѓќѕјљњџи",
  "sr bs cnr": "је није ће и у не на са за да се од су или као при по ли до с из грешка | ђћјљњџи",
  mn: "нь бол энэ та таны болон эсвэл байна байхгүй бүх шинэ хийх уу үү алдаа устгах нэмэх хадгалах тохиргоо | өүыэёъщйяюьи",
  ar: "في من على إلى الى عن مع لا هذا هذه أن أو تم هل لم ما كل غير عند يمكن يتم التي الذي إذا حذف إضافة حفظ الملف جديد خطأ | ةىإأيك",
  fa: "را از به در که با این است برای یا و شد شده می نمی های شما یک کنید کردن نیست همه آیا حذف افزودن ذخیره جدید خطا | پچژگکیأ",
  ur: "کے کی کا کو میں سے ہے ہیں اور نہیں یہ اس پر آپ کریں یا لیے ایک گیا تمام نیا حذف | ٹڈڑںھہےپچژگکی",
  ckb: "لە بە بۆ و ئەم کە یان نییە لەگەڵ هەموو نوێ دەکات بکە سڕینەوە | ڕڵێۆەڤھپچژگکی",
  hi: "है हैं के की का को में से और नहीं यह इस पर आप करें या लिए एक गया सभी नया कृपया",
  mr: "आहे आहेत आणि नाही हे हा ही या करा किंवा साठी मध्ये तुम्ही तुमचे तुमच्या सर्व नवीन एक की का कृपया",
  ne: "छ छन् छैन र यो वा लागि गर्न गर्नुहोस् तपाईं तपाईंको भयो सबै नयाँ मा को का एक कृपया",
};
