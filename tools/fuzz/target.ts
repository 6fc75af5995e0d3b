import type { Random } from "./random.ts";

export interface Verdict {
  /** What became of the mutant, for the totals. */
  outcome: string;
  /** Up to its first colon, it names the kind of fault. */
  fault?: string | undefined;
}

/** One reader under test. */
export interface Target {
  mutantOf(text: string, random: Random, name: string): string;
  /** `variant` is a random number that stays the same while a mutant is shrunk. */
  judge(mutant: string, name: string, variant: number): Promise<Verdict>;
}

const PYTHON_FILE = /\.pyi?$/;

/** The names of the files that each target takes, and its mutants of each for one of `--rounds`. */
export const DIETS = {
  syntax: { takes: PYTHON_FILE, share: 1 },
  migration: { takes: PYTHON_FILE, share: 0.05 },
  notebooks: { takes: /\.(py|ipynb)$/, share: 0.02 },
  settings: {
    takes: /^(pyproject\.toml|setup\.(cfg|py)|(tox|pytest)\.ini|\.flake8|\.isort\.cfg|\.?ruff\.toml)$/,
    share: 4,
  },
};

export type TargetName = keyof typeof DIETS;

export interface Trial {
  target: TargetName;
  path: string;
  /** All the choices follow from it. */
  seed: string;
}

export interface Result extends Verdict {
  /** The mutant, shrunk, if there is a fault. */
  example?: string;
}
