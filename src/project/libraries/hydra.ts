import type { Library } from "./library.ts";

const CONFIGS = { takes: "classes", spreads: "records" } as const;

/** It hands its configs to OmegaConf. */
export const hydra: Library = {
  packages: ["hydra"],
  docs: "https://hydra.cc/docs/tutorials/structured_config/intro/",
  readers: [
    { names: ["{ConfigStore*,instance}.store"], arguments: [1, "node"], ...CONFIGS },
    // Its keywords are merged into the config.
    { names: ["instantiate", "utils.call"], arguments: [0, "**"], lenient: true, ...CONFIGS },
  ],
  inert: ["hydra.main", "initialize*", "compose", "get_{class,method,object}"],
  otherwise: "unknown",
};
