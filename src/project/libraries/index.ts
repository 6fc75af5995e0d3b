import { remember, rootName } from "../../source/collections.ts";
import { LIBRARIES } from "./all.ts";
import type { Behaviour, Library, ModelRule, ReaderRule } from "./library.ts";
import { standardLibrary } from "./standard-library.ts";
import { STDLIB_MODULES } from "./stdlib-modules.ts";

/** What the library data says of one dotted path. */
export interface Knowledge {
  library: Library | undefined;
  isStandard: boolean;
  model: ModelRule | undefined;
  reader: ReaderRule | undefined;
  /** Some of its attributes or methods are readers. */
  hasReaders: boolean;
  /** It may lead to a reader that fails on a missing name. */
  mayFail: boolean;
  behaviour: Behaviour | undefined;
  /** Its uses have to be found, though it is no reader. */
  isFollowed: boolean;
  isAnchor: boolean;
  /** It is inert, and so is all that can be got from it. */
  isIdle: boolean;
  /** All that can be got from it is data. */
  isData: boolean;
  inert: boolean;
  quiet: boolean;
  registers: boolean;
}

const FOLLOWED = /^(?:imports|listsMembers|listsFields|wraps|makesClass)$/;
const BY_PACKAGE = new Map(LIBRARIES.flatMap((library) => library.packages.map((name) => [name, library] as const)));
const patterns = new Map<string[], RegExp>();
const owners = new Map<Library, string[]>();
const known = new Map<string, Knowledge>();

export function libraryOf(top: string): Library | undefined {
  return BY_PACKAGE.get(top);
}

export function matches(names: string[] | undefined, path: string): boolean {
  return names !== undefined && names.length > 0 && (patterns.get(names) ?? compile(names)).test(path);
}

function compile(names: string[]): RegExp {
  const sources = names.map((name) =>
    name
      .replaceAll(".", "\\.")
      .replaceAll("*", "\\w*")
      .replaceAll("{", "(?:")
      .replaceAll("}", ")")
      .replaceAll(",", "|"),
  );
  const pattern = new RegExp(`(?:^|\\.)(?:${sources.join("|")})$`);
  patterns.set(names, pattern);
  return pattern;
}

/** The patterns of whatever has a reader as an attribute: `FastAPI` for `FastAPI.get`. */
function ownersOfReaders(library: Library): string[] {
  const names = (): string[] => (library.readers ?? []).flatMap((rule) => rule.names);
  return remember(
    owners,
    library,
    () => library.leads ?? names().flatMap((name) => /^(.*)\.[^.]*$/.exec(name)?.[1] ?? []),
  );
}

export function knowledgeOf(path: string): Knowledge {
  return remember(known, path, () => {
    const top = rootName(path);
    const library = libraryOf(top) ?? (STDLIB_MODULES.has(top) || top === "builtins" ? standardLibrary : undefined);
    const models = library?.models ?? [];
    const holder = path.slice(0, Math.max(0, path.lastIndexOf(".")));
    const reader = library?.readers?.find(({ names }) => matches(names, path));
    const model = models.find(({ names }) => matches(names, path));
    // A model's own methods, such as `model_validate`, read nothing that the class has not read already.
    const ofModel = model !== undefined || models.some(({ names }) => matches(names, holder));
    const behaviour = Object.entries(library?.behaviours ?? {}).find(([, names]) => matches(names, path))?.[0];
    const hasReaders = library !== undefined && matches(ownersOfReaders(library), path);
    const isFollowed = FOLLOWED.test(behaviour ?? "");
    return {
      library,
      isFollowed,
      isStandard: library === standardLibrary,
      model,
      reader,
      hasReaders,
      mayFail: library?.strictModules?.includes(top) ?? library?.readers?.some(({ lenient }) => !lenient) ?? false,
      behaviour: behaviour as Behaviour | undefined,
      isIdle:
        library?.otherwise === "inert" &&
        reader === undefined &&
        model === undefined &&
        !hasReaders &&
        !isFollowed &&
        (library === standardLibrary || (library.readers ?? library.models) === undefined),
      isData: library?.dataModules?.includes(top) === true,
      isAnchor: matches(library?.anchors, path),
      inert: reader === undefined && (ofModel || library?.otherwise === "inert" || matches(library?.inert, path)),
      quiet: matches(library?.quiet, path),
      registers: matches(library?.registers, path),
    };
  });
}

/** Whether a word is the name of one of the standard library's ways to get at annotations. */
export function mayNameReader(word: string): boolean {
  return /^(?:get_type_hints|get_annotations|get_annotate_from_class_namespace|__annotations__)$/.test(word);
}

/** A shorter name is too common to tell whose method it is. */
export function isDistinctive(method: string): boolean {
  return method.length > 7 && !method.startsWith("_");
}

/** The path of a library's reading method of this name, for a receiver whose class is unknown. */
export function readerMethods(library: Library | undefined, method: string): string[] {
  if (library === undefined || library === standardLibrary) return [];
  const paths = ownersOfReaders(library).map((name) => `${library.packages[0]}.${/\w+/.exec(name)?.[0]}.${method}`);
  return paths.filter((path) => knowledgeOf(path).reader !== undefined).slice(0, 1);
}

/** Whether importing a module outside the project is known to change other things. */
export function actsOnImport(dotted: string): boolean {
  return (libraryOf(rootName(dotted)) ?? standardLibrary).actsOnImport?.includes(dotted) === true;
}
