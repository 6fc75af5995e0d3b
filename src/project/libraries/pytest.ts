import type { Library } from "./library.ts";

export const pytest: Library = {
  packages: ["pytest", "_pytest", "pytest_asyncio", "pluggy"],
  docs: "https://docs.pytest.org/",
  collects: [
    {
      files: /(?:^|\/)(?:test[^/]*|[^/]*_test)\.py$/,
      names: ["test*", "Test*", "{setup,teardown}_{module,function}"],
    },
    // Any module can be a plugin, not only a `conftest.py`.
    { files: /\.py$/, names: ["pytest_*"] },
  ],
  quiet: ["fixture", "mark.*", "param", "hookimpl", "hookspec", "Hook{impl,spec}Marker"],
  handsOut: {
    holders: ["request", "item", "pyfuncitem", "metafunc", "fixturedef"],
    attributes: ["function", "obj", "_obj", "func", "cls"],
  },
  behaviours: {
    imports: ["importorskip"],
    callsBack: ["fixture", "hookimpl", "mark.*"],
  },
  otherwise: "inert",
};
