import type { Library } from "./library.ts";

// It checks the members of a Protocol too, so it spreads past records. A guarded name counts as `Any`.
const CHECKS = { spreads: "all", lenient: true } as const;

export const typeguard: Library = {
  packages: ["typeguard"],
  docs: "https://typeguard.readthedocs.io/en/latest/userguide.html",
  readers: [
    { names: ["typechecked"], arguments: [0, "target"], takes: "all", ...CHECKS },
    // Version 2 takes the value's name first, and so the type third.
    {
      names: ["check_type", "check_type_internal"],
      arguments: [1, 2, "expected_type", "annotation"],
      takes: "classes",
      ...CHECKS,
    },
    { names: ["check_argument_types", "check_return_type"], arguments: [], caller: true, mode: "objects", ...CHECKS },
    { names: ["install_import_hook"], arguments: [], everything: true },
  ],
  hookOption: "typeguard-packages",
  otherwise: "inert",
};
