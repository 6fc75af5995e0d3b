import { FileError } from "../errors.ts";

export type IniSection = Record<string, string>;

/**
 * Reads the dialect of Python's configparser, whose values go on over indented lines; npm's INI parsers do not.
 * Keys come out in lower case with hyphens, as the tools take both spellings.
 */
export function parseIni(text: string): Record<string, IniSection> {
  const sections: Record<string, IniSection> = Object.create(null);
  let section: IniSection | undefined;
  let open: { key: string; indent: number } | undefined;
  for (const [index, line] of text.split("\n").entries()) {
    const content = line.replace(/(^|\s)[#;].*/, "").trim();
    if (content === "") continue;
    const indent = line.search(/\S/);
    if (section && open && indent > open.indent) {
      section[open.key] += `\n${content}`;
      continue;
    }
    const header = /^\[(.+)\]/.exec(content)?.[1]?.trim();
    if (header !== undefined) {
      section = sections[header] ?? (Object.create(null) as IniSection);
      sections[header] = section;
      open = undefined;
      continue;
    }
    const delimiter = content.search(/[=:]/);
    if (!section) throw new FileError("expected a [section] header", index + 1);
    if (delimiter < 1) throw new FileError("expected key = value", index + 1);
    open = { key: content.slice(0, delimiter).trim().toLowerCase().replaceAll("_", "-"), indent };
    section[open.key] = unquote(content.slice(delimiter + 1).trim());
  }
  return sections;
}

/** INI has no quotes, but people who are used to TOML type them. */
function unquote(value: string): string {
  return value.replace(/^(["'])([^"']*)\1$/, "$2");
}
