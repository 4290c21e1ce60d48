// A write parses the target to read it, again to edit it, and then the source, which every culture shares.
const kept = 4;

/** Keeps the last few results. They must not be changed. */
export function rememberParses<File>(parse: (text: string) => File): (text: string) => File {
  let recent: { readonly text: string; readonly file: File }[] = [];
  return (text) => {
    const found = recent.find((each) => each.text === text) ?? { text, file: parse(text) };
    recent = [found, ...recent.filter((each) => each !== found)].slice(0, kept);
    return found.file;
  };
}
