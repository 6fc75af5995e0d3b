// Reads the output of expected.py, prints each fault and the totals, and fails if there is a fault.
import { createInterface } from "node:readline";
import { loadParser } from "../../src/syntax/parser/loader.ts";
import { type Expectation, faultsIn } from "./compare.ts";

const SHOWN_PER_FILE = 6;

const parser = await loadParser("wasm");
const totals = new Map<string, number>();
const count = (what: string): unknown => totals.set(what, (totals.get(what) ?? 0) + 1);
let faultCount = 0;

for await (const line of createInterface({ input: process.stdin })) {
  const file: Expectation & { path: string } = JSON.parse(line);
  count(file.claims === undefined ? "invalid file" : "valid file");
  for (const claim of file.claims ?? []) count(claim.slice(0, claim.indexOf(" ")));
  const faults = faultsIn(parser, file);
  faultCount += faults.length;
  for (const fault of faults.slice(0, SHOWN_PER_FILE)) console.log(`${file.path}: ${fault}`);
}

for (const [what, total] of [...totals].sort()) console.log(`${String(total).padStart(9)} ${what}s`);
console.log(`${String(faultCount).padStart(9)} faults`);
process.exitCode = faultCount > 0 || totals.size === 0 ? 1 : 0;
