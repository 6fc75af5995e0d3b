import { plan } from "../../src/run/index.ts";
import { project, temporaryFolder, writeTree } from "../support/cli.ts";

const PARTS = { "vendor/parts.py": "class Part: ...\n" };
const GUARD = "from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n";

/** Each changed or kept name with its transform or cause, given these installed sources. */
async function outcomes(installed, files) {
  const sources = Object.entries(installed).map(([path, text]) => [`lib/python3.11/site-packages/${path}`, text]);
  const python = writeTree(temporaryFolder(), { "pyvenv.cfg": "version = 3.11.0\n", ...Object.fromEntries(sources) });
  const { changes, kept } = await plan({ cwd: project(files), options: { python, cache: false } });
  return [
    ...changes.flatMap(({ names, transform }) => names.map((name) => `${name} ${transform}`)),
    ...kept.map(({ name, cause }) => `${name} ${cause}`),
  ];
}

const PACKAGES = {
  "loads it through another module": {
    "vendor/__init__.py": "from . import api\n",
    "vendor/api.py": "from .parts import Part\n",
  },
  "may load it": { "vendor/__init__.py": "import os\nif os.name:\n    from . import parts\n" },
  "offers it in a way of its own": {
    "vendor/__init__.py": "from .late import install\nif not install():\n    from . import parts as parts\n",
  },
  "lists it as lazy": { "vendor/__init__.py": "__lazy_modules__ = ['vendor.parts']\nfrom .parts import Part\n" },
  "serves any name": { "vendor/__init__.py": "def __getattr__(name): ...\n" },
  "leaves it unloaded": { "vendor/__init__.py": "" },
};

test.each([
  ["loads it through another module", "Part type-checking-imports"],
  ["offers it in a way of its own", "Part type-checking-imports"],
  ["may load it", "Part loads-submodule"],
  ["lists it as lazy", "Part loads-submodule"],
  ["leaves it unloaded", "Part loads-submodule"],
])("the import of a submodule that is reached by attribute, when its package %s", async (kind, expected) => {
  const files = {
    "typed.py": "from vendor.parts import Part\n\n\ndef fit(part: Part): ...\n",
    "user.py": "import vendor\n\nprint(vendor.parts.Part)\n",
  };
  expect(await outcomes({ ...PARTS, ...PACKAGES[kind] }, files)).toEqual([expected]);
});

test.each([
  ["loads it through another module", []],
  ["may load it", []],
  ["serves any name", []],
  ["leaves it unloaded", ["vendor.parts runtime-imports"]],
])("a guarded submodule that is used, when its package %s", async (kind, expected) => {
  const files = { "user.py": `import vendor\n${GUARD}    import vendor.parts\n\nprint(vendor.parts.Part)\n` };
  expect(await outcomes({ ...PARTS, ...PACKAGES[kind] }, files)).toEqual(expected);
});

test("a repair does not make an optional package required", async () => {
  const files = {
    "app/__init__.py": "try:\n    import vendor\nexcept ImportError:\n    vendor = None\n",
    "app/fitting.py": `${GUARD}    from vendor.parts import Part\n\n\ndef make():\n    return Part()\n`,
  };
  expect(await outcomes({ ...PARTS, "vendor/__init__.py": "" }, files)).toEqual(["Part cannot-repair"]);
});
