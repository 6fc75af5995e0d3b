import { createRequire } from "node:module";

export function version(): string {
  const manifest: { version: string } = createRequire(import.meta.url)("hintshift/package.json");
  return manifest.version;
}
