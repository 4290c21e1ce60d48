import { isBlank, lineCounter } from "../../../formats/kit/lines.ts";
import { attribute, attributeNames, type XmlElement } from "../../../formats/kit/xml/element.ts";
import { parseXml } from "../../../formats/kit/xml/parseXml.ts";
import type { Found } from "../Found.ts";
import { findListed, type ListedFunction } from "../listedFunctions.ts";
import { excerpt, joined, spelled, unknown } from "../spelling.ts";
import { extensionNamed, type MarkupExtension, markupExtensions } from "./markupExtensions.ts";

/** What one XAML file says that needs other files to be understood. */
export interface XamlFacts {
  readonly file: string;
  /** The values of `x:Key`. */
  readonly defines: { readonly key: string; readonly isString: boolean }[];
  /** `DynamicResource` and `StaticResource`, each with the property that it sets. */
  readonly resources: { readonly key: string; readonly property: string; readonly line: number }[];
  /** `x:Static` and `x:Bind`, with the class's name as C# would write it. A class that is used whole has no member. */
  readonly members: { readonly type: string; readonly member?: string; readonly line: number }[];
}

const xamlNamespace = /^http:\/\/schemas\.microsoft\.com\/winfx\/20\d\d\/xaml$/;
const builtIn = /Binding$|^(Bind|Type|Null|Reference|RelativeSource|ThemeResource|On(Platform|Idiom|FormFactor))$/;
const keyArguments = ["", "Key", "Name", "ResourceKey", "Text", "TextId", "Id"];

/** Adds `x:Uid` and the project's own markup extensions to `found`. Throws `FormatError`. */
export function readXaml(xml: string, file: string, functions: readonly ListedFunction[], found: Found): XamlFacts {
  const facts: XamlFacts = { file, defines: [], resources: [], members: [] };
  if (isBlank(xml)) return facts;
  const lineOf = lineCounter(xml);
  const namespaces = new Map<string, string>();
  const className = (written: string): string => {
    const [prefix = "", name = ""] = written.includes(":") ? written.split(":") : ["", written];
    const namespace = /^(?:clr-namespace|using):([^;]+)/.exec(namespaces.get(prefix) ?? "")?.[1];
    return namespace ? `${namespace}.${name}` : name;
  };

  const use = ({ name, arguments: given }: MarkupExtension, property: string, line: number, source: string): void => {
    const keyName = [...keyArguments, "Member", "Path"].find((each) => given.has(each));
    const key = keyName === undefined ? undefined : given.get(keyName);
    const listed = findListed(name, functions);
    if (listed) found.add(joined([spelled(listed.prefix), key ? spelled(key) : unknown]), { file, line }, source);
    else if (!key) return;
    else if (/^(Dynamic|Static)Resource$/.test(name)) facts.resources.push({ key, property, line });
    else if (name === "Static" || name === "Bind") {
      const [, type, member] = /^((?:[\w.]+:)?[\p{L}\p{N}_]+)\.([\p{L}\p{N}_]+)/u.exec(key) ?? [];
      if (type) facts.members.push({ type: className(type), member, line });
    } else if (!builtIn.test(name) && keyArguments.includes(keyName ?? "")) {
      found.add(spelled(key), { file, line, guess: `extension ${name}` });
    }
  };

  const pending = [parseXml(xml)];
  for (let element = pending.pop(); element; element = pending.pop()) {
    const values = valuesOf(element);
    for (const [name, value] of values) if (/^xmlns(:|$)/.test(name)) namespaces.set(name.slice(6), value);
    const tag = xml.slice(element.start, element.contentStart);
    const tagLine = lineOf(element.start);
    let at = 0;
    for (const [name, value] of values) {
      at = Math.max(at, tag.indexOf(`${name}=`, at));
      const line = lineOf(element.start + at);
      const [prefix = "", local] = name.split(":");
      const directive = xamlNamespace.test(namespaces.get(prefix) ?? "") ? local : undefined;
      if (directive === "Key") facts.defines.push({ key: value, isString: /(?:^|:)String$/.test(element.name) });
      if (directive === "Uid") addUid(value, file, line, found);
      const property = name === "Value" ? (values.get("Property") ?? name) : name;
      for (const extension of markupExtensions(value)) use(extension, property, line, excerpt(value));
    }
    const asElement = extensionNamed(element.name, values);
    if (/^(Static|(Dynamic|Static)Resource)$/.test(asElement.name) || findListed(asElement.name, functions)) {
      use(asElement, "", tagLine, excerpt(tag));
    } else if (asElement.hasPrefix && element.children.length === 0 && values.size <= 1) {
      // `<p:Resources x:Key="Texts"/>` lets a binding read any member.
      facts.members.push({ type: className(element.name), line: tagLine });
    }
    for (const child of element.children.toReversed()) pending.push(child);
  }
  return facts;
}

function valuesOf(element: XmlElement): Map<string, string> {
  return new Map(attributeNames(element).map((name) => [name, attribute(element, name) ?? ""]));
}

/** `x:Uid="Title"` takes `Title.Text` and its like. `/Errors/Title` takes them from `Errors.resw`. */
function addUid(uid: string, file: string, line: number, found: Found): void {
  const [, resourceMap = "", owner = uid] = /^\/(?:.*\/)?([^/]+)\/([^/]+)$/.exec(uid) ?? [];
  found.add(spelled(owner.replaceAll("/", ".")), { file, line, names: "owner", guess: "x:Uid", via: { resourceMap } });
}
