// A run parses a file to plan, and again to read and to edit it. Every culture's write also parses the source.
const mostFiles = 12;
const mostCharacters = 2_000_000;
const leastFiles = 3;

/** Keeps the last few results. They must not be changed. */
export function rememberParses<File>(parse: (text: string) => File): (text: string) => File {
  let recent: { readonly text: string; readonly file: File }[] = [];
  return (text) => {
    const found = recent.find((each) => each.text === text) ?? { text, file: parse(text) };
    let characters = 0;
    recent = [found, ...recent.filter((each) => each !== found)].filter((each, index) => {
      characters += each.text.length;
      return index < leastFiles || (index < mostFiles && characters <= mostCharacters);
    });
    return found.file;
  };
}
