import type { Library } from "./library.ts";

export const pytest: Library = {
  packages: ["pytest", "_pytest", "pytest_asyncio", "pluggy"],
  docs: "https://docs.pytest.org/",
  otherwise: "inert",
};
