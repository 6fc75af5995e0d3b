import type { Library } from "./library.ts";

/** Arrays, tables and plots. */
export const numerics: Library[] = [
  {
    packages: ["matplotlib"],
    docs: "https://matplotlib.org/stable/",
    registers: ["register", "register_*"],
    otherwise: "inert",
  },
  {
    packages: ["numpy"],
    docs: "https://numpy.org/doc/",
    // It prints signatures, where a string shows its quotes.
    readers: [{ names: ["numpy.info"], arguments: [0, "object"], mode: "objects", takes: "all", lenient: true }],
    otherwise: "inert",
  },
  { packages: ["pandas"], docs: "https://pandas.pydata.org/docs/", registers: ["register_*"], otherwise: "inert" },
  { packages: ["scipy"], docs: "https://docs.scipy.org/doc/scipy/", otherwise: "inert" },
];
