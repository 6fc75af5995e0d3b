import type { Library } from "./library.ts";

export const beartype: Library = {
  packages: ["beartype"],
  docs: "https://beartype.readthedocs.io/en/latest/api_decor/",
  readers: [
    { names: ["beartype"], takes: "all" },
    { names: ["resolve_pep563"] },
    { names: ["is_bearable", "die_if_unbearable", "TypeHint"], spreads: "records", lenient: true },
    { names: ["beartype_{all,package,packages,this_package}", "beartyping"], everything: true },
  ],
  otherwise: "inert",
};
