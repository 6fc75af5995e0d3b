import type { Library } from "./library.ts";

export const dacite: Library = {
  packages: ["dacite"],
  docs: "https://github.com/konradhalas/dacite",
  readers: [{ names: ["from_dict"], arguments: [0, "data_class"], takes: "classes", spreads: "records" }],
  otherwise: "inert",
};
