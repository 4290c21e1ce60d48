// The project in the screenshot. For each key: its source, a comment, and each culture's text with what became of it.
const human = (text) => ({ by: "human", text });
const machine = (text) => ({ by: "machine", text });

export const cultures = ["ar", "de", "fr", "ja"];

export const glossary = { terms: { returns: { de: "Rückgabe" } } };
export const maxLength = { Order: 9 };

export const catalogs = {
  Checkout: {
    CartSummary: {
      source: "Your cart comes to {0:C}",
      ar: machine("إجمالي سلتك {0:C}"),
      de: human("Ihr Warenkorb kostet {0:C}"),
      fr: human("Votre panier s’élève à {0:C}"),
      ja: machine("カートの合計は {0:C} です"),
    },
    Order: {
      source: "Order",
      comment: "A verb, on the last button",
      ar: human("اطلب"),
      de: machine("Bestellung"),
      fr: human("Commander"),
      ja: human("注文する"),
    },
    Shipping: {
      source: "Order {0} ships on {1:d}",
      ar: machine("سيتم شحن الطلب {0} في {1:d}"),
      de: machine("Bestellung {0} wird am {1:d} versandt"),
      fr: machine("La commande {0} sera expédiée le {1:d}"),
      ja: machine("注文 {0} は {1:d} に発送されます"),
    },
    Returns: {
      source: "Free returns within <b>30 days</b>",
      earlier: "Free returns within <b>14 days</b>",
      de: human("Kostenlose Rückgabe innerhalb von <b>14 Tagen</b>"),
      fr: human("Retours gratuits sous <b>14 jours</b>"),
    },
    ReturnsLink: { source: "About free returns", de: human("Mehr zur kostenlosen Rückgabe") },
    Thanks: {
      source: "Thank you, {0}!",
      ar: human("شكرًا لك يا {0}!"),
      de: human("Vielen Dank, {0}!"),
      fr: human("Merci, {1} !"),
      ja: machine("{0} 様、ありがとうございます。"),
    },
  },
  Account: {
    SignIn: {
      source: "Sign in",
      ar: human("تسجيل الدخول"),
      de: human("Anmelden"),
      fr: human("Se connecter"),
      ja: human("ログイン"),
    },
    SignOut: {
      source: "Sign out",
      ar: machine("تسجيل الخروج"),
      de: human("Abmelden"),
      fr: human("Se déconnecter"),
      ja: human("ログアウト"),
    },
    Password: { source: "Password", ar: machine("كلمة المرور"), de: human("Passwort"), fr: machine("Mot de passe") },
  },
  Products: {
    Roast: {
      source: "Dark roast",
      de: human("Dunkle Röstung"),
      fr: machine("Torréfaction foncée"),
      ja: machine("深煎り"),
    },
    SoldOut: { source: "Sold out", de: machine("Ausverkauft"), fr: machine("Épuisé") },
  },
};
