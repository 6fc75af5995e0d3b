import type { ImportStyle } from "../model.ts";

type Styles = (Partial<ImportStyle> | undefined)[];

/** Each key from the first style that sets it. */
export function strongestOf(styles: Styles): Partial<ImportStyle> {
  const entries = styles.toReversed().flatMap((style) => Object.entries(style ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The styles come strongest first. */
export function mergeStyles(styles: Styles): ImportStyle {
  return {
    lineLength: undefined,
    quote: undefined,
    forceSingleLine: undefined,
    forceSortWithinSections: undefined,
    orderByType: undefined,
    caseSensitive: undefined,
    combineAsImports: undefined,
    linesAfterImports: undefined,
    linesBetweenTypes: undefined,
    noLinesBefore: [],
    knownFirstParty: [],
    knownThirdParty: [],
    knownLocalFolder: [],
    ...strongestOf(styles),
  };
}
