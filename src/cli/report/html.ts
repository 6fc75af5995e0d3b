import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { OutputKind } from "../../run/state/output-file.ts";
import type { Report } from "./page/model.ts";

const OPENING = '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="generator" content="hintshift">';

export const REPORT: OutputKind = {
  name: "report",
  recognises: (bytes) => bytes.toString("latin1", 0, OPENING.length) === OPENING,
};

/** One file that asks for nothing else. Its policy lets no script or style run but the two that the build made. */
export function htmlOf(report: Report): Buffer {
  const built = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");
  const [script, style] = [built("report-page.js"), built("report-page.css")];
  const allowed = (text: string): string => `'sha256-${hash("sha256", text, "base64")}'`;
  const policy = `default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}`;
  const lines = [
    OPENING,
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    "<title>hintshift report</title>",
    `<style>${style}</style>`,
    "<body><noscript>This report needs JavaScript. --format json gives the same facts.</noscript>",
    // Without a `<`, nothing in the data can end its element.
    `<script id="data" type="application/json">${JSON.stringify(report).replaceAll("<", "\\u003c")}</script>`,
    `<script>${script}</script>`,
  ];
  return Buffer.from(`${lines.join("\n")}\n`);
}
