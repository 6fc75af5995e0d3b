import type { FileSettings } from "../model.ts";
import { oldestAllowed, withOwnFloor } from "./versions.ts";

const METADATA = /^# \/\/\/ script\r?\n((?:#(?: .*)?\r?\n)+?)# \/\/\/\r?$/m;
const REQUIRES_PYTHON = /^# \s*["']?requires-python["']?\s*=\s*(["'])(.*?)\1/m;

/** Takes in the Python that a script asks for in its own metadata (PEP 723). */
export function withScriptMetadata(settings: FileSettings, text: string): FileSettings {
  const metadata = text.includes("# /// script") ? METADATA.exec(text)?.[1] : undefined;
  const constraint = metadata && REQUIRES_PYTHON.exec(metadata)?.[2];
  const floor = constraint ? oldestAllowed(constraint) : undefined;
  return floor === undefined ? settings : withOwnFloor(settings, floor);
}
