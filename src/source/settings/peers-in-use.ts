import type { FileSettings, Flake8, Formatter, ImportStyle } from "../model.ts";
import { type Flake8Settings, NO_FLAKE8 } from "./flake8.ts";
import type { FolderSettings } from "./folder.ts";
import { importPluginsOf } from "./import-plugins.ts";
import { ISORT_DEFAULTS } from "./isort.ts";
import { firstOf } from "./peer.ts";
import { type RuffSettings, ruffDefaults } from "./ruff.ts";
import { flake8Codes, type RuleSelection, ruffCodes } from "./rules.ts";
import { mergeStyles } from "./style.ts";
import { DEFAULT_TARGET } from "./versions.ts";

/** The checks that a folder's files have to pass, and the settings that they come from. */
export interface Peers extends Pick<FileSettings, "ruff" | "flake8" | "formatter" | "style"> {
  ruffSettings: RuffSettings | undefined;
  flake8Settings: Flake8Settings | undefined;
}

/** The minor version in which ruff's default rules grew from a few to hundreds. */
const WIDE_DEFAULTS_SINCE = 16;
const BLACK_LINE_LENGTH = 88;
const NO_SELECTION: RuleSelection = { select: undefined, extend: [], ignore: [] };

/** `layers` come innermost first. */
export function peersOf(root: string, layers: FolderSettings[]): Peers {
  const tools = new Map(layers.toReversed().flatMap((layer) => [...layer.tools]));
  const ruffSettings = firstOf(layers, (layer) => layer.ruff);
  // Unlike the others, flake8 reads one file for the whole run: the one where it is started.
  const flake8Settings = firstOf(layers.toReversed(), (layer) => layer.flake8);
  const packageLayer = layers.find((layer) => layer.declaredTarget !== undefined);

  const usesRuff = ruffSettings !== undefined || tools.has("ruff");
  const { selections, target, view, formatter, hasFormatTable, style } = ruffSettings ?? ruffDefaults(root);
  const hasOldDefaults = (tools.get("ruff") ?? WIDE_DEFAULTS_SINCE) < WIDE_DEFAULTS_SINCE;
  const codes = usesRuff ? ruffCodes(selections, hasOldDefaults) : [];

  const black = firstOf(layers, (layer) => layer.black);
  const usesBlack = !hasFormatTable && (black !== undefined || (tools.has("black") && !usesRuff));
  const byBlack: Formatter = {
    tool: "black",
    lineLength: black?.lineLength ?? BLACK_LINE_LENGTH,
    magicTrailingComma: black?.magicTrailingComma ?? true,
  };

  const sortsByRuff = codes.includes("I001");
  const isort =
    firstOf(layers, (layer) => layer.isort) ?? (tools.has("isort") && !sortsByRuff ? ISORT_DEFAULTS : undefined);
  // Ruff sorts by default, which says little about a project that keeps settings for isort.
  const isRuffChosen = sortsByRuff && (isort === undefined || ruffCodes(selections, true).includes("I001"));
  const sorters: (Partial<ImportStyle> | undefined)[] = isRuffChosen
    ? [{ sorter: "ruff" }, style, { lineLength: formatter.lineLength }]
    : [isort?.style, style, { lineLength: black?.lineLength }, isort?.implied];
  const flake8 = flake8Of(flake8Settings, tools.has("flake8-type-checking"));
  const plugins = importPluginsOf({
    order: flake8Settings?.order,
    selection: flake8Settings?.selection ?? NO_SELECTION,
    zimports: firstOf(layers, (layer) => layer.zimports),
    tools,
    hasSorter: isort !== undefined || (usesRuff && ruffCodes(selections, true).includes("I001")),
  });
  return {
    ruffSettings,
    flake8Settings,
    ruff: { ...view, codes, target: target ?? packageLayer?.declaredTarget ?? DEFAULT_TARGET },
    flake8: { ...flake8, codes: [...flake8.codes, ...plugins.codes] },
    formatter: usesBlack ? byBlack : usesRuff ? formatter : { ...formatter, tool: undefined, lineLength: undefined },
    style: mergeStyles([plugins.style, ...sorters, flake8Settings?.style]),
  };
}

function flake8Of(settings: Flake8Settings | undefined, hasPlugin: boolean): Flake8 {
  if (settings !== undefined)
    return { ...settings.view, codes: flake8Codes(settings.selection, hasPlugin || settings.showsPlugin) };
  return hasPlugin ? { ...NO_FLAKE8, codes: flake8Codes(NO_SELECTION, true) } : NO_FLAKE8;
}
