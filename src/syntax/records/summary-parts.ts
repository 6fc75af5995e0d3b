import { ANY_NAME } from "./name-patterns.ts";
import { bindsRoot, type ImportRecord, type Summary } from "./summary.ts";
import { Search, type Trace } from "./trace.ts";

/** Without what only the passes go by: the analysis has the constraints for that. A test holds it to this. */
export function asAnalysed(summary: Summary): Summary {
  const bare = ({ neededAtLoad: _, ...record }: ImportRecord): ImportRecord => ({
    ...record,
    usage: record.usage === "none" && bindsRoot(record) ? "none" : "call",
    chains: [],
  });
  const imports = summary.imports.map(bare);
  return { ...summary, imports, globals: [], looseNames: "", storedNames: [], freeNames: [], timing: {} };
}

/** The proof does without what only the effects of loading, and readings that are not sure, go by. */
export function asProven(summary: Summary): Summary {
  const analysed = asAnalysed(summary);
  return { ...analysed, imports: analysed.imports.map((record) => ({ ...record, usage: "call" })), missingNames: [] };
}

/** Without the names that nobody has asked for, if that is known. */
export function withSoughtNames(summary: Summary, sought: Trace["names"] | undefined): Summary {
  if (sought === undefined) return summary;
  const isSought = (search: Search, name: string): boolean =>
    [name, ANY_NAME].some((each) => sought.get(search)?.has(each));
  return {
    ...summary,
    globals: summary.globals.filter(([name]) => sought.get(Search.Global)?.has(name)),
    looseNames: summary.looseNames
      .split(" ")
      .filter((name) => isSought(Search.LooseName, name))
      .join(" "),
    storedNames: summary.storedNames.filter((name) => isSought(Search.StoredName, name)),
  };
}
