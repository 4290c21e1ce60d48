const words =
  `account add again all available before cancel cannot change check choose close confirm continue copy create
  delete details download edit error every export file folder from history image invite item language last later list
  member message new next notification now only open order page password payment please preview profile project remove
  report request save search select send settings share show sign team the this try update upload view with your`.split(
    /\s+/,
  );

export const cultures = ["de", "es", "fr", "it", "ja"];

/** Distinct texts by key, the same in every run: about 45 characters each, and one in four with a placeholder. */
export function sourceTexts(count, placeholder = "{name}") {
  let seed = 1;
  const random = (below) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % below;
  };
  const texts = new Set();
  while (texts.size < count) {
    const chosen = Array.from({ length: 2 + random(11) }, () => words[random(words.length)]);
    if (random(4) === 0) chosen.splice(1 + random(chosen.length), 0, placeholder);
    texts.add(chosen.join(" ").replace(/^./, (letter) => letter.toUpperCase()));
  }
  return Object.fromEntries([...texts].map((text, index) => [`text_${index}`, text]));
}
