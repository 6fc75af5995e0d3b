import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { components } from "../../src/project/modules/components.ts";
import { append } from "../../src/source/collections.ts";
import { CHECKOUT } from "../support/cli.ts";

const LAYERS = ["src/source", "src/syntax", "src/project", "src/edit", "transforms", "src/run", "src/cli"];
const layerOf = (path) => LAYERS.findIndex((layer) => path.startsWith(`${layer}/`));

/** Imports of types count too. */
const imports = LAYERS.flatMap((layer) =>
  readdirSync(join(CHECKOUT, layer), { recursive: true }).map((name) => join(layer, name)),
)
  .filter((path) => path.endsWith(".ts"))
  .flatMap((path) =>
    [...readFileSync(join(CHECKOUT, path), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, target]) => [
      path,
      join(dirname(path), target),
    ]),
  );

test("each folder imports only from those above it", () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(([path, target]) => layerOf(target) > layerOf(path))).toEqual([]);
});

test("within a folder, no sub-folders or files import each other in a circle", () => {
  const imported = new Map();
  for (const ends of imports.filter(([path, target]) => layerOf(target) === layerOf(path))) {
    const [from, to] = ends.map((path) => path.split(sep));
    const depth = from.findIndex((part, index) => part !== to[index]) + 1;
    append(imported, join(...from.slice(0, depth)), join(...to.slice(0, depth)));
  }
  const groups = components(imported.keys(), (part) => imported.get(part) ?? []);
  expect(groups.filter((group) => group.length > 1)).toEqual([]);
});
