import { type ImportStyle, ORDER_STYLES, type OrderRules } from "../model.ts";
import { pluginCodes, type RuleSelection } from "./rules.ts";
import type { Table } from "./table.ts";
import type { NamedTools } from "./tools.ts";

/** What `[flake8]` says to flake8-import-order. The style is undefined where it is not set. */
export interface OrderSettings extends Pick<OrderRules, "application" | "packages"> {
  style: OrderRules["style"] | undefined;
  /** The style comes from another plugin, so nothing is known of the order. */
  isForeign: boolean;
}

/** zimports writes imports as flake8-import-order wants them. */
export interface ZimportsSettings {
  multiImports: boolean;
}

interface Evidence {
  order: OrderSettings | undefined;
  selection: RuleSelection;
  zimports: ZimportsSettings | undefined;
  tools: NamedTools;
  /** The project has chosen isort, or ruff's sorting. */
  hasSorter: boolean;
}

const SORTING_CODES = ["I100", "I101", "I201", "I202"];

export function readOrderSettings(table: Table, list: (key: string) => string[] | undefined): OrderSettings {
  const name = table.string("import-order-style");
  const style = ORDER_STYLES.find((known) => known === name);
  const hasPackages = style === "appnexus" || style === "edited";
  return {
    style,
    isForeign: name !== undefined && style === undefined,
    application: list("application-import-names") ?? [],
    packages: (hasPackages && list("application-package-names")) || [],
  };
}

/** The codes of flake8-import-order and flake8-import-single that are on, and the style that they and zimports ask for. */
export function importPluginsOf(evidence: Evidence): { codes: string[]; style: Partial<ImportStyle> } {
  const { order, selection, zimports, tools, hasSorter } = evidence;
  // Beside a sorter, a style alone may be left over from before it.
  const checksOrder = tools.has("flake8-import-order") || (order?.style !== undefined && !hasSorter);
  const usesZimports = zimports !== undefined || (tools.has("zimports") && !hasSorter);
  const known = [
    ...(checksOrder && !order?.isForeign ? [...SORTING_CODES, "I300"] : []),
    ...(tools.has("flake8-import-single") ? ["IS001"] : []),
  ];
  const codes = pluginCodes(known, selection);
  const kept = [...new Set([...(usesZimports ? SORTING_CODES : []), ...codes])].filter((code) => code !== "IS001");
  const { style = usesZimports ? "google" : "cryptography", application = [], packages = [] } = order ?? {};
  const takesOneName = codes.includes("IS001") || (usesZimports && !zimports?.multiImports);
  return {
    codes,
    style: {
      orderRules: kept.length > 0 && !order?.isForeign ? { style, application, packages, codes: kept } : undefined,
      ...(takesOneName && { forceSingleLine: true, singleLineExclusions: [] }),
    },
  };
}
