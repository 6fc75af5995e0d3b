/** The tools that hintshift is measured beside or checked with, and what it finds installed. Each group has an environment of its own. */
export const PEER_REQUIREMENTS = {
  peers: [
    "ruff==0.17.8",
    "flake8==7.5.0",
    "flake8-type-checking==3.2.0",
    "pyright==1.1.414",
    "black==26.12.0",
    "isort==9.0.2",
  ],
  "bump-pydantic": ["bump-pydantic==0.8.0"],
  lifeguard: ["lifeguard-lazy-imports==0.6.0"],
  // What the trees of the speed benchmark depend on.
  dependencies: [
    ...["asgiref", "sqlparse", "greenlet", "typing-extensions", "pytest"],
    ...["alabaster", "babel", "docutils", "imagesize", "jinja2", "pygments", "requests", "snowballstemmer"],
    ...["defusedxml", "roman-numerals"],
  ],
} satisfies Record<string, string[]>;

/** Lets ruff's TC rules add the future import, as hintshift does. */
export const RUFF_FUTURE_ANNOTATIONS = ["--config", "lint.future-annotations=true"];
