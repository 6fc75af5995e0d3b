import type { Library } from "./library.ts";

export const dacite: Library = {
  packages: ["dacite"],
  docs: "https://github.com/konradhalas/dacite",
  readers: [{ names: ["from_dict"], spreads: "records" }],
  otherwise: "inert",
};
