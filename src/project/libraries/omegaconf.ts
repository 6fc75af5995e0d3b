import type { Library } from "./library.ts";

const CONFIG = "{DictConfig,ListConfig,create,structured,load,merge,unsafe_merge,from_cli,from_dotlist}";
const SETTERS = "{__setattr__,__setitem__,append,extend,insert,setdefault,merge_with}";

// A dataclass, or an instance of one, is taken wherever a config is.
const CONFIGS = { takes: "classes", spreads: "records", lenient: true } as const;

export const omegaconf: Library = {
  packages: ["omegaconf"],
  docs: "https://github.com/hydra-ecosystem/omegaconf",
  readers: [
    { names: ["OmegaConf.structured"], arguments: [0, "obj"], takes: "classes", spreads: "records" },
    { names: ["OmegaConf.{create,save,to_yaml}"], arguments: [0, "obj", "config", "cfg"], ...CONFIGS },
    { names: ["OmegaConf.update"], arguments: [2, "value"], ...CONFIGS },
    { names: ["{Dict,List,Tuple}Config"], arguments: [0, "content", "ref_type", "element_type"], ...CONFIGS },
    // Each of their arguments is a config or a type.
    { names: ["OmegaConf.{merge,unsafe_merge,typed_*}", `${CONFIG}.{${SETTERS},update}`, SETTERS], ...CONFIGS },
    { names: ["OmegaConf.register*_resolver"], arguments: [1, "resolver"], takes: "functions", lenient: true },
  ],
  leads: ["OmegaConf", `${CONFIG}{,.*,.*.*}`],
  otherwise: "inert",
};
