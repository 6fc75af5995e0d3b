import type { Library } from "./library.ts";

export const hypothesis: Library = {
  packages: ["hypothesis"],
  docs: "https://hypothesis.readthedocs.io",
  readers: [
    // An abstract class is built from its subclasses.
    { names: ["from_type"], subclasses: true, takes: "call", spreads: "all" },
    { names: ["given"], onlyWith: ["..."], takes: "call", spreads: "all" },
    // It infers only the arguments that are left out.
    { names: ["builds"], takes: "call", spreads: "all", lenient: true },
    { names: ["functions"], takes: "functions", spreads: "all", lenient: true },
    {
      names: ["ghostwriter.{magic,fuzz,idempotent,roundtrip,equivalent,binary_operation,ufunc}"],
      takes: "call",
      lenient: true,
    },
  ],
  otherwise: "inert",
};
