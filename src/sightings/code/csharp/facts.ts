import type { ListedFunction } from "../listedFunctions.ts";

/** What one C# file says, as plain data. It is kept until the file changes, and linked with the others on each scan. */
export interface CsharpFacts {
  readonly file: string;
  readonly types: readonly TypeFacts[];
  readonly globalUsings: Usings;
  readonly uses: readonly Use[];
  readonly classReads: readonly ClassRead[];
  /** It is a class that was generated from a catalog. */
  readonly isGenerated: boolean;
  readonly abp?: AbpFacts;
  /** The look-ups of MVC's data annotations are turned on here. */
  readonly localizesAnnotations: boolean;
  /** XLocalizer keeps all the application's texts in one table, whichever type asks. */
  readonly usesDatabase?: boolean;
  /** The one resource that all data annotations share. */
  readonly annotationResource?: TypeRef;
  /** The name that it is created by, in the assembly of that type. */
  readonly annotationName?: string;
  /** The resource of `AddXLocalizer<T>`. */
  readonly defaultResource?: TypeRef;
  /** The base name in a class that was generated from a resx file. */
  readonly generatedFrom?: string;
  /** The first line that could not be parsed. */
  readonly faultLine?: number;
}

/** The names that make a call or a member worth keeping. */
export interface WantedNames {
  readonly functions: readonly ListedFunction[];
  /** Of the classes that are generated from resx and resw files. */
  readonly classes: readonly string[];
}

/** `Resources.Title`. With no member, the class is handed on whole, and any member may be read. */
export interface ClassRead {
  readonly type: TypeRef;
  readonly line: number;
  readonly member?: string;
  readonly isCalled?: boolean;
}

export interface AbpFacts {
  /** One for each `AddBaseTypes` and `AddVirtualJson`. */
  readonly options: readonly { resource: TypeRef; bases: readonly TypeRef[]; folder?: Expression }[];
  /** The resource that a class sets for its `L`. */
  readonly choices: readonly { readonly owner: string | undefined; readonly resource: TypeRef }[];
}

export interface Usings {
  readonly namespaces: string[];
  readonly statics: string[];
  readonly aliases: Map<string, TypeRef>;
}

/** Where a name is written, which decides what it means. */
export interface Scope {
  readonly file: string;
  readonly namespace: string;
  /** The innermost type, as reflection names it: `App.Outer+Inner`. */
  readonly type?: string;
  readonly usings: Usings;
}

export interface TypeRef {
  /** As written, without type arguments: `Pages.Index`. */
  readonly name: string;
  readonly arguments: readonly TypeRef[];
  readonly scope: Scope;
}

/** One declaration of a type. A partial type has several. */
export interface TypeFacts {
  /** As reflection names it. */
  readonly name: string;
  readonly file: string;
  readonly isEnum: boolean;
  readonly isGeneric: boolean;
  readonly isAbstract: boolean;
  readonly bases: readonly TypeRef[];
  readonly attributes: readonly Attribute[];
  readonly members: readonly Member[];
}

export interface Member {
  readonly name: string;
  readonly line: number;
  readonly kind: "value" | "method" | "parameter";
  readonly isPublic: boolean;
  /** Only its own type can give it a value, so `values` lists them all. */
  readonly isFixed: boolean;
  readonly type?: TypeRef;
  readonly values: readonly Expression[];
  readonly attributes: readonly Attribute[];
}

export interface Attribute {
  /** It is on a parameter, of an action or of a record. */
  readonly isOnParameter: boolean;
  /** Without its namespace or the suffix `Attribute`. */
  readonly name: string;
  readonly line: number;
  readonly source: string;
  /** By name, or by position as `0`, `1`. */
  readonly arguments: ReadonlyMap<string, Expression>;
}

/** An indexer or a call that may be a look-up. */
export interface Use {
  readonly call: Call;
  readonly scope: Scope;
  readonly line: number;
  /** The code of its first argument. */
  readonly source: string;
  /** Set where the settings name it as a function that takes a key. */
  readonly listed?: ListedFunction;
  /** The method whose first parameter is its first argument. If this is a look-up, so is a call of that method. */
  readonly wrapper?: { readonly type: string; readonly name: string };
}

/** An indexer is a call named `[]`. */
export interface Call {
  readonly kind: "call";
  readonly of?: Expression;
  readonly name: string;
  readonly types: readonly TypeRef[];
  readonly arguments: readonly Expression[];
}

/** As much of an expression as can lead to a key or a localizer. Local variables are already replaced. */
export type Expression =
  | Call
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "join" | "either"; readonly parts: readonly Expression[] }
  | { readonly kind: "name"; readonly name: string; readonly scope: Scope }
  | { readonly kind: "member"; readonly of: Expression; readonly name: string }
  /** `first` is the first argument of `new`. */
  | { readonly kind: "instance"; readonly type: TypeRef; readonly value?: Expression; readonly first?: Expression }
  | { readonly kind: "typeof"; readonly type: TypeRef }
  | { readonly kind: "unknown" };

export function simpleName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf("."), name.lastIndexOf("+")) + 1);
}
