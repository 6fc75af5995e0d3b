import { remember, rootName } from "../modules/module.ts";
import { LIBRARIES } from "./all.ts";
import type { Library, ModelRule, ReaderRule } from "./library.ts";

/** What the library data says of one dotted path. */
export interface Knowledge {
  library: Library | undefined;
  model: ModelRule | undefined;
  reader: ReaderRule | undefined;
  inert: boolean;
  registers: boolean;
}

const BY_PACKAGE = new Map(LIBRARIES.flatMap((library) => library.packages.map((name) => [name, library] as const)));
const patterns = new Map<string[], RegExp>();

export function libraryOf(top: string): Library | undefined {
  return BY_PACKAGE.get(top);
}

export function matches(names: string[] | undefined, path: string): boolean {
  if (names === undefined || names.length === 0) return false;
  const pattern = remember(patterns, names, () => {
    const sources = names.map((name) =>
      name
        .replaceAll(".", "\\.")
        .replaceAll("*", "\\w*")
        .replaceAll("{", "(?:")
        .replaceAll("}", ")")
        .replaceAll(",", "|"),
    );
    return new RegExp(`(?:^|\\.)(?:${sources.join("|")})$`);
  });
  return pattern.test(path);
}

export function knowledgeOf(path: string, library: Library | undefined = libraryOf(rootName(path))): Knowledge {
  const models = library?.models ?? [];
  const holder = path.slice(0, Math.max(0, path.lastIndexOf(".")));
  const reader = library?.readers?.find(({ names }) => matches(names, path));
  const model = models.find(({ names }) => matches(names, path));
  // A model's own methods, such as `model_validate`, read nothing that the class has not read already.
  const ofModel = model !== undefined || models.some(({ names }) => matches(names, holder));
  const inert = reader === undefined && (ofModel || library?.otherwise === "inert" || matches(library?.inert, path));
  return { library, model, reader, inert, registers: matches(library?.registers, path) };
}

/** The paths of a library's reading methods of this name, for a receiver whose class is unknown. */
export function readerMethods(library: Library, method: string): string[] {
  const holders = (library.readers ?? [])
    .flatMap(({ names }) => names)
    .filter((name) => /^\{?[A-Z].*\.[^*]/.test(name));
  const paths = holders.map((name) => `${library.packages[0]}.${/\w+/.exec(name)?.[0]}.${method}`);
  return paths.filter((path) => knowledgeOf(path).reader !== undefined).slice(0, 1);
}
