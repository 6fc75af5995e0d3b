/** The candidate that `name` is most likely a slip for, or undefined when none is close. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const typed = simplify(name);
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const distance = editDistance(typed, simplify(candidate));
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest ?? candidates.find((candidate) => overlaps(typed, simplify(candidate)));
}

function simplify(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, "");
}

/** Catches a shortened or lengthened name: `target` for `target-version`, `no-cache` for `cache`. */
function overlaps(a: string, b: string): boolean {
  return Math.min(a.length, b.length) >= 4 && (a.includes(b) || b.includes(a));
}

/** Two swapped neighbours count as one edit. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const swapped = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      current[column] = Math.min(
        (previous[column] as number) + 1,
        (current[column - 1] as number) + 1,
        (previous[column - 1] as number) + (a[row - 1] === b[column - 1] ? 0 : 1),
        swapped ? (older[column - 2] as number) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [older, previous] = [previous, current];
  }
  return previous[b.length] as number;
}
