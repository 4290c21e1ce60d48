import i18next, { t } from "i18next";
import locsync from "locsync/i18next";

const lng = new URLSearchParams(location.search).get("lng") ?? "de";
const load = async (language) => {
  const response = await fetch(`/locales/${language}/translation.json`);
  return { translation: response.ok ? await response.json() : {} };
};

// In development only.
i18next.use(locsync({ url: "http://127.0.0.1:7341" }));
await i18next.init({ lng, fallbackLng: "en", resources: { en: await load("en"), [lng]: await load(lng) } });

function draw() {
  const texts = [
    t("cart.title"),
    t("cart.thanks", "Thank you for your order"),
    t("cart.items", { count: 5, defaultValue_one: "{{count}} item", defaultValue_other: "{{count}} items" }),
    t("Keep shopping..."),
  ];
  const paragraphs = texts.map((textContent) => Object.assign(document.createElement("p"), { textContent }));
  document.querySelector("main").replaceChildren(...paragraphs);
}
i18next.on("languageChanged", draw);
draw();
