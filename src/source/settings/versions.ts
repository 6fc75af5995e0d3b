import type { FileSettings, PythonMinor } from "../model.ts";

export const OLDEST_TARGET: PythonMinor = 7;
export const NEWEST_TARGET: PythonMinor = 15;
export const DEFAULT_TARGET: PythonMinor = 10;

/** Reads `3.10`, `3.10.4` and ruff's `py310`. */
export function parseVersion(text: string): PythonMinor | undefined {
  const match = /^(?:3\.(\d+)(?:\.\d+)?|py3(\d+))$/i.exec(text.trim());
  return match ? Number(match[1] ?? match[2]) : undefined;
}

export function supportedTarget(minor: PythonMinor): PythonMinor {
  return Math.min(NEWEST_TARGET, Math.max(OLDEST_TARGET, minor));
}

/** The settings of a file that declares a Python of its own. Of two declared floors the lower holds. */
export function withOwnFloor(settings: FileSettings, floor: PythonMinor): FileSettings {
  const target = settings.isTargetAssumed ? floor : Math.min(floor, settings.target);
  return { ...settings, target, isTargetAssumed: false };
}

const CLAUSE = /(?:(===?|~=|!=|<=?|>=?|[=^~])\s*)?v?(\d+)(?:\.(\d+|\*))?([\w.*+]*)/g;

/** The oldest Python that a PEP 440 or Poetry constraint allows, or undefined when the text is no constraint. */
export function oldestAllowed(constraint: string): PythonMinor | undefined {
  if (!/^[\s,|*()]*$/.test(constraint.replace(CLAUSE, ""))) return undefined;
  return supportedTarget(
    constraint.split(/\|\|?/).reduce((least, each) => Math.min(least, floorOf(each)), NEWEST_TARGET),
  );
}

function floorOf(alternative: string): PythonMinor {
  let floor = 0;
  const barred = new Set<number>();
  for (const [, operator = "==", major, minor, rest] of alternative.matchAll(CLAUSE)) {
    if (major !== "3" || minor === undefined || minor === "*" || operator.startsWith("<")) continue;
    // `>3.8` allows 3.8.1, so it counts like `>=3.8`.
    if (operator !== "!=") floor = Math.max(floor, Number(minor));
    else if (rest === ".*") barred.add(Number(minor));
  }
  floor = Math.max(floor, OLDEST_TARGET);
  while (barred.has(floor)) floor++;
  return floor;
}
