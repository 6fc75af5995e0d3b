import type { Options } from "../../src/source/model.ts";
import type { Command } from "../support/command.ts";
import { RUFF_FUTURE_ANNOTATIONS } from "../support/peers.ts";
import type { Product } from "../support/product.ts";
import { executable } from "../support/workshop.ts";

export const MODES = ["baseline", "ruff", "default", "strict"] as const;
export type Mode = (typeof MODES)[number];
export type MigrationMode = Exclude<Mode, "baseline">;

export interface Migration {
  /** Rewrites the tree in the current folder. */
  command: Command;
  /** The same settings for hintshift's `plan()`. Undefined for ruff. */
  planOptions?: Options;
}

export function migrationOf(mode: MigrationMode, product: Product, peers: string, venv: string): Migration {
  if (mode === "ruff") {
    const fix = ["check", "--select", "TC,FA", "--fix", "--unsafe-fixes", "--no-cache", "--exit-zero"];
    return { command: [executable(peers, "ruff"), ...fix, ...RUFF_FUTURE_ANNOTATIONS] };
  }
  const write = ["--write", "--python", venv];
  if (mode === "default") return { command: product.command(...write), planOptions: { python: venv } };
  const also = ["unquote-annotations", "quote-casts"];
  return {
    command: product.command(...write, "--strict", "--future", "always", "--also", also.join(",")),
    planOptions: { python: venv, strict: true, future: "always", also },
  };
}
