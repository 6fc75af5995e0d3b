import type { ImportStyle } from "../model.ts";
import { firstOf } from "./peer.ts";

/** The styles come strongest first. */
export function mergeStyles(styles: (Partial<ImportStyle> | undefined)[]): ImportStyle {
  const pick = <Key extends keyof ImportStyle>(key: Key): ImportStyle[Key] | undefined =>
    firstOf(styles, (style) => style[key]);
  return {
    lineLength: pick("lineLength"),
    quote: pick("quote"),
    forceSingleLine: pick("forceSingleLine"),
    forceSortWithinSections: pick("forceSortWithinSections"),
    orderByType: pick("orderByType"),
    caseSensitive: pick("caseSensitive"),
    combineAsImports: pick("combineAsImports"),
    linesAfterImports: pick("linesAfterImports"),
    linesBetweenTypes: pick("linesBetweenTypes"),
    noLinesBefore: pick("noLinesBefore") ?? [],
    knownFirstParty: pick("knownFirstParty") ?? [],
    knownThirdParty: pick("knownThirdParty") ?? [],
    knownLocalFolder: pick("knownLocalFolder") ?? [],
  };
}
