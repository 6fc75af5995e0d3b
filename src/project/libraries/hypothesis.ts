import type { Library } from "./library.ts";

export const hypothesis: Library = {
  packages: ["hypothesis"],
  docs: "https://hypothesis.readthedocs.io",
  readers: [
    { names: ["from_type"], takes: "call", spreads: "all" },
    // These infer only the arguments that are left out or given as `...`.
    { names: ["builds", "given"], takes: "call", spreads: "all", lenient: true },
    { names: ["functions"], takes: "functions", spreads: "all", lenient: true },
    {
      names: ["ghostwriter.{magic,fuzz,idempotent,roundtrip,equivalent,binary_operation,ufunc}"],
      takes: "call",
      lenient: true,
    },
  ],
  otherwise: "inert",
};
