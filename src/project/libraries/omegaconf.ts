import type { Library } from "./library.ts";

export const omegaconf: Library = {
  packages: ["omegaconf"],
  docs: "https://github.com/hydra-ecosystem/omegaconf",
  readers: [
    { names: ["OmegaConf.structured"], spreads: "records" },
    // These take a dataclass, or an instance of one, wherever they take a config.
    {
      names: ["create", "merge", "unsafe_merge", "merge_with", "update", "save", "to_yaml", "typed_*", "*Config"],
      spreads: "records",
      lenient: true,
    },
    { names: ["register*_resolver"], takes: "functions", lenient: true },
  ],
  otherwise: "inert",
};
