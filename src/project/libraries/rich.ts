import type { Library } from "./library.ts";

export const rich: Library = {
  packages: ["rich"],
  docs: "https://rich.readthedocs.io/en/latest/",
  // It prints signatures, where a string shows its quotes.
  readers: [{ names: ["inspect", "Inspect"], mode: "objects", takes: "all" }],
  otherwise: "inert",
};
