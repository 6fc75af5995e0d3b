import type { Library } from "./library.ts";

export const itemadapter: Library = {
  packages: ["itemadapter"],
  docs: "https://github.com/scrapy/itemadapter",
  readers: [{ names: ["*Adapter.get_json_schema"], arguments: [0, "item_class"], takes: "classes", spreads: "all" }],
  otherwise: "inert",
};
