import { attribute } from "../kit/xml/element.ts";
import type { Resx } from "./parseResx.ts";

/** True for a file that the WinForms designer wrote, whose keys are `control.Property`. */
export function isDesignerFile({ root, resources }: Resx): boolean {
  const isOwn = (name: string) => name.startsWith(">>") || name.startsWith("$this.");
  return (
    resources.some(({ name }) => isOwn(name)) ||
    root.children.some(
      (tag) => tag.name === "metadata" && /^\$this\.|\.TrayLocation$/.test(attribute(tag, "name") ?? ""),
    )
  );
}

const designerSettings = [
  "\\w*(?:ImageKey|Mask|Member|Format|FormatString|Filter|Path|Directory|Url|Uri|Char|Font)",
  "Name|FileName|FieldName|DataPropertyName|MappingName|StyleName|DefaultExt|Tag|Rtf|ImageLocation",
  "HelpKeyword|HelpNamespace|ShortcutKeyDisplayString|ConnectionString|CommandText",
];
const designerSetting = new RegExp(`\\.(?:${designerSettings.join("|")})$`);

// A resw key may set any XAML property. `Dialog.Width` may also be the label "Width", so the value has to agree.
const xamlSettings: readonly (readonly [property: RegExp, value: RegExp])[] = [
  [/(?:Width|Height|Margin|Padding|Thickness|Spacing|FontSize|Opacity)$/, /^(?:auto|[\d\s.,*-]+)$/i],
  [/(?:Uri|Source)$/, /^(?:[\w+-]+:\S+|\S*\/\S*|\S+\.\w+)$/],
  [/Alignment$/, /^(?:Left|Right|Top|Bottom|Center|Stretch|Justify|Start|End)$/],
  [/^Visibility$/, /^(?:Visible|Collapsed)$/],
  [/^FlowDirection$/, /^(?:LeftToRight|RightToLeft)$/],
  [/^Orientation$/, /^(?:Horizontal|Vertical)$/],
  [/^Text(?:Wrapping|Trimming)$/, /^(?:NoWrap|Wrap|WrapWholeWords|None|Clip|\w+Ellipsis)$/],
  [/^Font(?:Weight|Style)$/, /^(?:\w*(?:Light|Bold|Black)|Thin|Normal|Medium|Italic|Oblique|\d+)$/i],
  [/^FontFamily$/, /^(?!font\b)/i],
  [/^(?:Foreground|Background)$/, /^(?:#[\da-f]+|Transparent|Black|White|Gray|Red|Green|Blue|Yellow|Orange)$/i],
  [/^(?:AccessKey|Key|Glyph)$/, /^(?:\S{1,2}|F\d\d)$/],
  [/^Modifiers$/, /^(?:(?:None|Control|Menu|Shift|Windows)[, ]*)+$/],
  [/^Language$/, /^[a-z]{2,3}(?:-\w+)*$/],
  [/^Is[A-Z]/, /^(?:true|false)$/i],
];
const anyXamlSetting = new RegExp(xamlSettings.map(([property]) => property.source).join("|"));

/** True where an untyped entry sets a property that is not wording. */
export function isSetting(name: string, text: string, inDesignerFile: boolean): boolean {
  const dot = name.lastIndexOf(".");
  if (dot === -1) return false;
  if (inDesignerFile) return designerSetting.test(name);
  const last = name.slice(dot + 1);
  return anyXamlSetting.test(last) && xamlSettings.some(([property, value]) => property.test(last) && value.test(text));
}
