import { existsSync, readdirSync, readFileSync } from "node:fs";

/** What a search of an installed package's text shows, without parsing it. */
export interface Survey {
  /** Also true when there is no source to search. */
  mentionsReader: boolean;
  /** The top-level packages that it imports. Incomplete once a reader is found. */
  imports: Set<string>;
}

const READER_WORDS =
  /get_type_hints|get_annotations|__annotations__|annotationlib|[._]annotation\b|dataclasses\.fields\(|__dataclass_fields__|import .*\bfields\b|^\s*(?:from|import) (?:pydantic|msgspec|cattrs?|beartype|typeguard|fastapi|typer|dacite)\b/m;
const IMPORT = /^[ \t]*(?:from[ \t]+(\w+)[\w.]*[ \t]+import\b|import[ \t]+(\w+))/gm;

/** `stems` are the places where the package's folder, or its one file without `.py`, may be. */
export function surveyPackage(stems: string[]): Survey {
  const imports = new Set<string>();
  let searched = 0;
  const inFile = (path: string): boolean => {
    const text = readFileSync(path, "latin1");
    for (const [, from, plain] of text.matchAll(IMPORT)) imports.add(from ?? plain ?? "");
    searched++;
    return READER_WORDS.test(text);
  };
  const inFolder = (folder: string): boolean =>
    readdirSync(folder, { withFileTypes: true }).some((entry) => {
      const path = `${folder}/${entry.name}`;
      return entry.isDirectory()
        ? !/^(?:tests?|__pycache__)$/.test(entry.name) && inFolder(path)
        : entry.name.endsWith(".py") && inFile(path);
    });
  try {
    const found = stems.some((stem) =>
      existsSync(stem) ? inFolder(stem) : existsSync(`${stem}.py`) && inFile(`${stem}.py`),
    );
    return { mentionsReader: found || searched === 0, imports };
  } catch {
    return { mentionsReader: true, imports };
  }
}
