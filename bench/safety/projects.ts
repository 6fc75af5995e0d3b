import type { Distribution } from "../support/workshop.ts";
import type { OwnCheck } from "./own-checks.ts";

export interface Project extends Distribution {
  /** The package that the tests have to import from the migrated tree. */
  importName: string;
  /** What `run.js lock` resolves into locks/NAME.txt, beside the project's own dependencies. */
  needs: { extras?: string[]; groups?: string[]; requirements?: string[] };
  testPaths: string[];
  pytestArgs?: string[];
  env?: Record<string, string>;
  /** Spread over two pytest-xdist workers. */
  parallel?: true;
  /** How the suite is cut down, for the table. */
  cutDown?: string;
  /** The arguments of each type checker that the project runs on itself. */
  typeCheckers?: { mypy?: string[]; pyright?: string[] };
  /** The linters and formatters that it runs on itself, if not ruff's two. */
  ownChecks?: OwnCheck[];
}

/** The slowest suites come first, so that no core waits for one at the end. */
export const PROJECTS: Project[] = [
  {
    name: "sphinx",
    version: "9.1.1",
    importName: "sphinx",
    needs: { groups: ["test", "type-stubs"], requirements: ["mypy==1.19.1"] },
    testPaths: ["tests"],
    // Some tests rely on an earlier test of their file.
    pytestArgs: ["--dist=loadfile"],
    // Its distribution leaves out its settings for ruff.
    ownChecks: [],
    parallel: true,
    typeCheckers: { mypy: [], pyright: [] },
  },
  {
    name: "pytest",
    version: "9.2.0",
    importName: "_pytest",
    needs: { extras: ["dev"], requirements: ["pytest-xdist", "mypy"] },
    testPaths: ["testing"],
    parallel: true,
    typeCheckers: { mypy: [], pyright: [] },
  },
  {
    name: "cattrs",
    version: "26.2.1",
    importName: "cattrs",
    needs: {
      extras: ["ujson", "orjson", "msgpack", "pyyaml", "tomlkit", "cbor2", "bson", "msgspec", "tomllib"],
      groups: ["test"],
    },
    testPaths: ["tests"],
    pytestArgs: ["--hypothesis-seed=0", "-p", "no_shrinking"],
    env: { FAST: "1" },
    cutDown: "its own FAST profile: fewer Hypothesis examples a test",
    parallel: true,
  },
  {
    name: "fastapi",
    version: "0.168.3",
    importName: "fastapi",
    needs: { extras: ["all"], groups: ["tests"] },
    testPaths: ["tests"],
    // Its own limit of 20 s a test is too short for a busy machine.
    pytestArgs: ["--dist=loadgroup", "--timeout=120"],
    env: { PYTHONPATH: "./docs_src" },
    parallel: true,
    typeCheckers: { mypy: ["fastapi"] },
  },
  {
    name: "typer",
    version: "0.29.5",
    importName: "typer",
    needs: { groups: ["tests"] },
    testPaths: ["tests"],
    env: { TERMINAL_WIDTH: "3000", _TYPER_FORCE_DISABLE_TERMINAL: "1" },
    parallel: true,
    typeCheckers: { mypy: ["typer"] },
  },
  {
    name: "werkzeug",
    version: "3.1.9",
    importName: "werkzeug",
    needs: { groups: ["tests"], requirements: ["mypy"] },
    testPaths: ["tests"],
    typeCheckers: { mypy: [], pyright: [] },
  },
  {
    name: "sqlmodel",
    version: "0.0.51",
    importName: "sqlmodel",
    needs: { groups: ["tests"] },
    testPaths: ["tests"],
  },
  {
    name: "pydantic-settings",
    version: "2.16.4",
    importName: "pydantic_settings",
    needs: {
      extras: ["yaml", "toml", "azure-key-vault", "aws-secrets-manager", "aws-systems-manager", "gcp-secret-manager"],
      groups: ["testing", "linting"],
    },
    testPaths: ["tests"],
    // The cloud libraries would otherwise ask the machine's metadata service for credentials.
    env: { AWS_EC2_METADATA_DISABLED: "true", NO_GCE_CHECK: "true" },
    typeCheckers: { mypy: ["pydantic_settings"] },
  },
  {
    name: "starlette",
    version: "1.11.2",
    importName: "starlette",
    needs: { extras: ["full"], groups: ["dev"] },
    testPaths: ["tests"],
    typeCheckers: { mypy: ["starlette", "tests", "benchmarks"] },
  },
  {
    name: "httpx",
    version: "0.29.0",
    importName: "httpx",
    needs: {
      extras: ["brotli", "cli", "http2", "socks", "zstd"],
      requirements: ["pytest", "chardet<6", "cryptography", "trio", "trustme", "uvicorn", "mypy"],
    },
    testPaths: ["tests"],
    pytestArgs: ["-m", "not network"],
    typeCheckers: { mypy: ["httpx", "tests"] },
  },
  {
    name: "click",
    version: "8.5.1",
    importName: "click",
    needs: { groups: ["tests"], requirements: ["mypy"] },
    testPaths: ["tests"],
    typeCheckers: { mypy: [], pyright: [] },
  },
  {
    name: "flask",
    version: "3.1.3",
    importName: "flask",
    needs: { groups: ["tests"], requirements: ["mypy", "cryptography"] },
    testPaths: ["tests"],
    typeCheckers: { mypy: [], pyright: [] },
  },
  // The rest are annotated and have no TYPE_CHECKING anywhere.
  {
    name: "arrow",
    version: "1.4.0",
    importName: "arrow",
    needs: { extras: ["test"], requirements: ["mypy", "types-python-dateutil"] },
    testPaths: ["tests"],
    pytestArgs: ["--no-cov"],
    typeCheckers: { mypy: ["arrow"] },
    ownChecks: ["flake8", "black", "isort"],
  },
  {
    name: "python-dotenv",
    version: "1.2.4",
    importName: "dotenv",
    needs: { extras: ["cli"], requirements: ["pytest", "ipython", "mypy"] },
    testPaths: ["tests"],
    typeCheckers: { mypy: ["src", "tests"] },
  },
  {
    name: "pathspec",
    version: "1.1.1",
    importName: "pathspec",
    needs: { requirements: ["pytest", "typing-extensions"] },
    testPaths: ["tests"],
    ownChecks: [],
  },
  {
    name: "docstring-parser",
    version: "0.18.0",
    importName: "docstring_parser",
    needs: { extras: ["test"] },
    testPaths: ["docstring_parser/tests"],
    ownChecks: ["black", "isort"],
  },
];
