import type { Library } from "./library.ts";

export const numpy: Library = {
  packages: ["numpy"],
  docs: "https://numpy.org/doc/",
  otherwise: "inert",
};
