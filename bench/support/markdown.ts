export type Cell = string | number;

export const NOT_MEASURED = "–";

export function table(header: string[], rows: Cell[][]): string {
  const text = (cell: Cell): string =>
    typeof cell === "number" ? cell.toLocaleString("en-US") : cell.replaceAll("|", "\\|");
  return [header, header.map(() => "---"), ...rows].map((row) => `| ${row.map(text).join(" | ")} |`).join("\n");
}

export function section(title: string, ...paragraphs: string[]): string {
  return [`### ${title}`, ...paragraphs.filter((paragraph) => paragraph !== "")].join("\n\n");
}

export function seconds(value: number): string {
  return `${value.toFixed(value < 1 ? 3 : value < 10 ? 2 : 1)} s`;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
}

/** The benchmark's verdict on one target. */
export function verdict(met: boolean): string {
  return met ? "met" : "**missed**";
}

/** The first line of each error, as a section, or nothing if there is none. */
export function errorSection(errors: string[]): string[] {
  const items = errors.map((error) => `- ${error.split("\n")[0]}`);
  return items.length > 0 ? [section("Not measured", items.join("\n"))] : [];
}
