import { createRequire } from "node:module";
import type * as WebTreeSitter from "web-tree-sitter";

/** The part of tree-sitter's cursor that its WebAssembly and native builds share. */
export interface Cursor {
  readonly nodeTypeId: number;
  readonly nodeType: string;
  readonly nodeIsNamed: boolean;
  readonly startIndex: number;
  readonly endIndex: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
  delete?(): void;
}

export interface RawNode {
  readonly hasError: boolean;
  readonly isError: boolean;
  readonly isMissing: boolean;
  readonly startIndex: number;
  readonly children: readonly (RawNode | null)[];
}

export interface RawTree {
  readonly rootNode: RawNode;
  walk(): Cursor;
  delete?(): void;
}

export interface RawParser {
  parse(read: (offset: number) => string): RawTree | null;
}

export type Backend = "wasm" | "native";

interface NativeParser extends RawParser {
  setLanguage(language: unknown): void;
}

const require = createRequire(import.meta.url);

/** WebAssembly needs no compiler and is always installed. The native build is used only on request. */
export async function loadParser(backend: Backend): Promise<RawParser> {
  if (backend === "native") {
    const Native: new () => NativeParser = require("tree-sitter");
    const parser = new Native();
    parser.setLanguage(require("tree-sitter-python"));
    return parser;
  }
  const { Parser, Language }: typeof WebTreeSitter = require("web-tree-sitter");
  await Parser.init();
  const grammar: Uint8Array = require("node:fs").readFileSync(
    require.resolve("tree-sitter-python/tree-sitter-python.wasm"),
  );
  return new Parser().setLanguage(await Language.load(grammar));
}
