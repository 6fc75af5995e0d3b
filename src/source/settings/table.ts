import { dirname } from "node:path";

/** Takes word of a settings file, by its absolute path, that cannot be used in whole or in part. */
export type Complain = (file: string, message: string, line?: number) => void;

interface Origin {
  /** Absolute. */
  file: string;
  /** In an INI file every value is a string. */
  isToml: boolean;
  complain: Complain;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** A TOML table or INI section. A value of the wrong type is complained of and counts as absent. */
export class Table {
  readonly values: Record<string, unknown>;
  private readonly origin: Origin;
  private readonly prefix: string;

  constructor(values: Record<string, unknown>, origin: Origin, prefix = "") {
    this.values = values;
    this.origin = origin;
    this.prefix = prefix;
  }

  get file(): string {
    return this.origin.file;
  }

  /** What the file's relative paths start from. */
  get folder(): string {
    return dirname(this.origin.file);
  }

  table(...keys: string[]): Table | undefined {
    let value: unknown = this.values;
    for (const key of keys) value = isRecord(value) ? value[key] : undefined;
    return isRecord(value) ? new Table(value, this.origin, `${this.prefix}${keys.join(".")}.`) : undefined;
  }

  string(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === "string" ? value : this.reject(key, "a string");
  }

  boolean(key: string): boolean | undefined {
    const value = this.get(key);
    if (typeof value === "boolean") return value;
    if (typeof value === "string" && /^(true|yes|on|1)$/i.test(value)) return true;
    if (typeof value === "string" && /^(false|no|off|0)$/i.test(value)) return false;
    return this.reject(key, "true or false");
  }

  integer(key: string): number | undefined {
    const value = this.get(key);
    const number = typeof value === "string" && /^-?\d+$/.test(value) ? Number(value) : value;
    return typeof number === "number" && Number.isInteger(number) ? number : this.reject(key, "a whole number");
  }

  list(key: string): string[] | undefined {
    const value = this.get(key);
    if (typeof value === "string") return this.origin.isToml ? [value] : value.split(/[\s,]+/).filter(Boolean);
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
    return this.reject(key, "a list of strings");
  }

  /** Whether a key is there, whatever its value. */
  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  reject(key: string, expected: string): undefined {
    if (this.has(key)) this.complain(`${this.prefix}${key} should be ${expected}; it is not used`);
    return undefined;
  }

  complain(message: string): void {
    this.origin.complain(this.origin.file, message);
  }

  /** isort and black take underscores as well as hyphens. */
  private get(key: string): unknown {
    return this.values[key] ?? this.values[key.replaceAll("-", "_")];
  }
}
