import { DJANGO, type Files, PLAIN_PYPROJECT, PYTEST, pythonFilesOf, SPHINX, SQLALCHEMY } from "../support/corpus.ts";
import type { Distribution, Workshop } from "../support/workshop.ts";

const SAMPLE_FILES_EACH = 100;

export const folderOf = ({ name }: Distribution): string => `${name}-project`;

/** Whole distributions side by side, each a project of its own in one repository. */
async function repositoryOf(workshop: Workshop, distributions: Distribution[]): Promise<Files> {
  const files: Files = new Map();
  for (const distribution of distributions) {
    const folder = folderOf(distribution);
    files.set(`${folder}/pyproject.toml`, PLAIN_PYPROJECT);
    for (const [path, content] of await pythonFilesOf(workshop, distribution)) files.set(`${folder}/${path}`, content);
  }
  return files;
}

export function millionLines(workshop: Workshop): Promise<Files> {
  return repositoryOf(workshop, [DJANGO, SQLALCHEMY, SPHINX]);
}

export function thousandFiles(workshop: Workshop): Promise<Files> {
  return repositoryOf(workshop, [SPHINX, PYTEST]);
}

/** In both of the repositories above: a large annotated module that much of its project imports. */
export const EDITED_FILE = "sphinx-project/sphinx/application.py";

/** Evenly spaced files of three packages: as many as bump-pydantic gets through in minutes. */
export async function sample(workshop: Workshop): Promise<Files> {
  const files: Files = new Map();
  for (const distribution of [DJANGO, SPHINX, SQLALCHEMY]) {
    const inPackage = [...(await pythonFilesOf(workshop, distribution))]
      .map(([path, content]) => [path.replace(/^lib\//, ""), content] as const)
      .filter(([path]) => path.startsWith(`${distribution.name}/`));
    for (let index = 0; index < SAMPLE_FILES_EACH; index++) {
      const entry = inPackage[Math.floor((index * inPackage.length) / SAMPLE_FILES_EACH)];
      if (entry) files.set(...entry);
    }
  }
  // These packages have no pydantic model, and both tools have to show that they did their job.
  files.set("orders.py", ONE_MODEL);
  return files;
}

const ONE_MODEL = `from typing import Optional

from pydantic import BaseModel


class Order(BaseModel):
    note: Optional[str]
`;
