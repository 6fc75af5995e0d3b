import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CHECKOUT } from "../support/cli.ts";

const LAYERS = ["src/source", "src/syntax", "src/project", "src/edit", "transforms", "src/run", "src/cli"];
const layerOf = (path) => LAYERS.findIndex((layer) => path.startsWith(`${layer}/`));

test("each folder imports only from those above it", () => {
  const files = LAYERS.flatMap((layer) =>
    readdirSync(join(CHECKOUT, layer), { recursive: true }).map((name) => join(layer, name)),
  );
  const imports = files
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) =>
      [...readFileSync(join(CHECKOUT, path), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, target]) => [
        path,
        join(dirname(path), target),
      ]),
    );
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(([path, target]) => layerOf(target) > layerOf(path))).toEqual([]);
});
