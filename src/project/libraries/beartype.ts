import type { Library } from "./library.ts";

export const beartype: Library = {
  packages: ["beartype"],
  docs: "https://beartype.readthedocs.io/en/latest/api_decor/",
  readers: [
    { names: ["beartype"], arguments: [0, "obj"], takes: "all" },
    { names: ["resolve_pep563"], arguments: [0, "func"], takes: "functions" },
    { names: ["infer_hint"], arguments: [0, "obj"], mode: "objects", takes: "functions", lenient: true },
    {
      names: ["is_bearable", "die_if_unbearable"],
      arguments: [1, "hint"],
      takes: "classes",
      spreads: "records",
      lenient: true,
    },
    { names: ["TypeHint"], arguments: [0, "hint"], takes: "classes", spreads: "records", lenient: true },
    { names: ["beartype_{all,package,packages,this_package}", "beartyping"], arguments: [], everything: true },
  ],
  otherwise: "inert",
};
