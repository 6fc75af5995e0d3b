import type { Distribution } from "../../support/workshop.ts";

export type Checker = "mypy" | "pyright" | "ty";
export type OwnCheck = "ruff check" | "ruff format" | "black" | "isort" | "zimports" | "flake8" | "pylint";

export interface Project extends Distribution {
  /** The package that the tests have to import from the migrated tree. */
  importName: string;
  /** The other packages that it installs. */
  otherPackages?: string[];
  /** What `run.js lock` resolves into locks/NAME.txt, beside the project's own dependencies. */
  needs: { extras?: string[]; groups?: string[]; requirements?: string[] };
  /** Empty if its distribution has no suite. */
  testPaths: string[];
  pytestArgs?: string[];
  /** For its build too. */
  env?: Record<string, string>;
  /** A slow suite runs only one test in so many, counted through each file from its first. */
  cutDown?: { oneIn: number; paths?: string[] };
  /** Python that has to run before its modules can be imported. */
  beforeImport?: string;
  /** Files whose guards are needed although their imports would load. */
  keepGuards?: string[];
  /** The arguments of each type checker that the project runs on itself. */
  typeCheckers?: Partial<Record<Checker, string[]>>;
  /** The linters and formatters that it runs on itself, if not ruff's two. */
  ownChecks?: OwnCheck[];
}
