/**
 * What tells languages of one script apart: their commonest small words, and after the bar, letters that few others
 * have. Languages that are too close to tell apart in a short text share a row.
 */
export const languageSigns: Readonly<Record<string, string>> = {
  en: "the of and to is are was you your this that with for from not be has have will can cannot it an or in on at by if please been all no",
  "de gsw lb nds":
    "der die das den dem des und ist sind nicht ein eine einen einer sie ihr ihre du mit für von zu zum zur auf werden wird wurde kann oder im in bitte diese dieser dieses keine alle an aus bei es um wenn | ßäöü",
  "nl af fy li":
    "de het een en van is zijn niet je uw u met voor op te dat deze dit wordt worden kan geen of naar in om aan bij alle die nie er als",
  "es gl ast an pt ca oc":
    "el la los las de del y en un una es no que para por con se su sus al este esta está ha puede o tu lo a os as do da dos das em um uma não com ao é foi seu sua você ou na nos e els les amb per és aquest aquesta i unha non ser como más mais sin sem | ñãõçáéíóúàèòêâôü",
  "fr wa":
    "le la les des de du un une et est sont pas ne vous votre vos pour dans sur avec ce cette que qui au aux être été ou en par il à a se veuillez | çéèêàâôîûœù",
  "it sc co scn fur":
    "il lo la gli le di del della dei delle un una e è non che per con sono questo questa nel nella al alla da essere stato tuo tua si in o i a se su | àèéìòù",
  "ro mo": "și şi în de la cu nu este sunt pentru un o să pe din care a al fost acest această sau se ce mai | ăâîșțşţ",
  "sv da nb nn no":
    "och og att at å är er inte ikke ikkje en ett et för for med på av af till til det den du din ditt dit har kan som eller i de om fra från alle alla vil | åäöæø",
  "is fo": "og að er ekki til á í við fyrir með sem þú þetta eða af um hefur | ðþáéíóúýæöø",
  "fi et": "ja on ei tai että kun jos tämä ole voi ovat kaikki sinun või see kui et oma kas pole ning saa | äöõü",
  hu: "a az és nem egy hogy van vagy meg ez ezt el ha be ki nincs csak már minden lesz is | őűáéíóúöü",
  "pl szl csb":
    "i w z na nie się do jest są że to lub dla od przez czy ten ta aby jako został może po o za | ąęłńśźżćó",
  "cs sk":
    "a v ve na se sa je jsou sú není nie pro pre nebo alebo že to tento tato s z do od byl bol být byť při k o po za | ěřůľĺčšžťďňáéíóúýôä",
  "hr bs sr sl cnr":
    "i u na je se za nije ili su da od sa s biti će ovaj ova koji in v ni ali so bo ki z ne do po o iz | čćšžđ",
  lt: "ir yra kad su ar arba į iš nėra šis jūsų bus buvo būti kaip ne tik prie apie | ąčęėįšųūž",
  lv: "un ir ar vai no uz nav šo šis jūsu lai tiks par kas tika ka jūs | āčēģīķļņšūž",
  "tr az crh tk": "ve bir bu için ile değil olarak veya daha yok var lütfen tüm mi en çok da de və üçün ilə | ığşçöüə",
  "id ms jv su": "dan yang di ke dari untuk tidak ini itu dengan anda akan atau ada dalam telah dapat pada semua",
  vi: "của và không có là được các một này cho bạn để với trong đã khi hoặc | đơưăâêôạảấầậắếềệịọốộớờợụứửữựáàãéèíìóòõúùý",
  ru: "и в не на с что для по это вы или из от как быть был если при к у все | ыэёъщйяюь",
  uk: "і в не на з що для це ви або із від як бути було якщо у та до й | іїєґщйяюь",
  be: "і у ў не на з што для гэта вы або ад як калі да | іўыэёйяюь",
  "bg mk": "и в во не на с со за да се е от од са ще ќе този това или като при | ъщйяюьѓќѕјљњџ",
  "sr bs cnr": "и у не на са за да се је од су ће или није као | ђћјљњџ",
};
