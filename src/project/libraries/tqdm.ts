import type { Library } from "./library.ts";

export const tqdm: Library = {
  packages: ["tqdm"],
  docs: "https://tqdm.github.io",
  // It converts an environment variable by calling the parameter's annotation.
  readers: [
    { names: ["envwrap"], arguments: [], mode: "objects", takes: "functions", skipsReturn: true, lenient: true },
  ],
  otherwise: "inert",
};
