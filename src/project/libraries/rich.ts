import type { Library } from "./library.ts";

export const rich: Library = {
  packages: ["rich"],
  docs: "https://rich.readthedocs.io/en/latest/",
  // It prints signatures, where a string shows its quotes.
  readers: [{ names: ["inspect", "Inspect"], arguments: [0, "obj"], mode: "objects", takes: "all", lenient: true }],
  otherwise: "inert",
};
