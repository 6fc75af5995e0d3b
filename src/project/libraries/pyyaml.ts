import type { Library } from "./library.ts";

export const pyyaml: Library = {
  packages: ["yaml"],
  docs: "https://pyyaml.org/wiki/PyYAMLDocumentation",
  registers: ["YAMLObject"],
  otherwise: "inert",
};
