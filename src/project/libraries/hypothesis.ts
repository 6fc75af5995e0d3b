import type { Library } from "./library.ts";

const BUILDS = { takes: "call", spreads: "all" } as const;

export const hypothesis: Library = {
  packages: ["hypothesis"],
  docs: "https://hypothesis.readthedocs.io",
  readers: [
    // An abstract class is built from its subclasses.
    { names: ["from_type"], arguments: [0, "thing"], subclasses: true, ...BUILDS },
    { names: ["given"], arguments: [], onlyWith: ["..."], ...BUILDS },
    // It infers only the arguments that are left out.
    { names: ["builds"], arguments: [0], lenient: true, ...BUILDS },
    { names: ["functions"], arguments: ["like"], takes: "functions", spreads: "all", lenient: true },
    {
      names: ["ghostwriter.{magic,fuzz,idempotent,roundtrip,equivalent,binary_operation,ufunc}"],
      takes: "call",
      lenient: true,
    },
  ],
  quiet: ["given", "example", "settings", "composite", "builds", "from_type", "sampled_from", "just", "one_of"],
  otherwise: "inert",
};
