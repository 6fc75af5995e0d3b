import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type * as WebTreeSitter from "web-tree-sitter";
import type { Cursor } from "./cursor.ts";
import { WasmCursor, wasmExports } from "./wasm-cursor.ts";

export interface RawNode {
  readonly hasError: boolean;
  readonly isError: boolean;
  readonly startIndex: number;
  readonly endIndex: number;
  readonly children: readonly (RawNode | null)[];
}

export interface RawTree {
  readonly hasError: boolean;
  readonly rootNode: RawNode;
  /** Lends a cursor. Nothing else may use tree-sitter until `visit` returns. */
  walk<T>(visit: (cursor: Cursor) => T): T;
  delete(): void;
}

export interface RawParser {
  parse(text: string): RawTree;
}

export type Backend = "wasm" | "native";

/** Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

const require = createRequire(import.meta.url);

/** Small pieces, because tree-sitter copies a whole piece each time that it steps back. */
const PIECE = 1024;

/** WebAssembly needs no compiler and is always installed. The native build is used only on request. */
export async function loadParser(backend: Backend): Promise<RawParser> {
  return backend === "native" ? nativeParser(installedBinding()) : await wasmParser("direct");
}

export interface NativeBinding {
  new (): {
    setLanguage(language: unknown): void;
    parse(read: (offset: number) => string): { rootNode: RawNode; walk(): Cursor };
  };
}

function installedBinding(): NativeBinding {
  try {
    return require("tree-sitter");
  } catch (cause) {
    throw new Error("the native parser needs the optional package tree-sitter: npm install tree-sitter", { cause });
  }
}

/** `Parser` is what the optional package `tree-sitter` exports. */
export function nativeParser(Parser: NativeBinding): RawParser {
  const parser = new Parser();
  parser.setLanguage(require("tree-sitter-python"));
  return {
    parse(text) {
      const tree = parser.parse((offset) => text.slice(offset, offset + PIECE));
      const { rootNode } = tree;
      // The garbage collector frees a native tree.
      return { hasError: rootNode.hasError, rootNode, walk: (visit) => visit(tree.walk()), delete: () => undefined };
    },
  };
}

/** web-tree-sitter starts once in a thread, and turns the options that it is given into its Emscripten module. */
const emscripten: Record<string, unknown> = {};

interface Imports {
  env: { __stack_pointer?: { value: number } };
}

/**
 * The module's own stack is 64 KB and unguarded: a deep recursion would overwrite its data, and every later parse
 * would fail. This one outlasts the engine's stack, whose end is an ordinary exception.
 */
const STACK_BYTES = 8 * 2 ** 20;
const stack: { pointer?: { value: number } | undefined; top?: number } = {};

function startOnLargeStack(): void {
  const allocate = emscripten._malloc as (bytes: number) => number;
  stack.top ??= (allocate(STACK_BYTES) + STACK_BYTES) & ~15;
  if (stack.pointer) stack.pointer.value = stack.top;
}

export async function wasmParser(cursorKind: "direct" | "public"): Promise<RawParser> {
  const { Parser, Language }: typeof WebTreeSitter = require("web-tree-sitter");
  // Read and compiled in one go: waiting for each step takes longer than the steps.
  const compiled = (name: string): object => new WebAssembly.Module(readFileSync(require.resolve(name)));
  emscripten.instantiateWasm = (imports: Imports, receive: (...parts: unknown[]) => void): void => {
    stack.pointer = imports.env.__stack_pointer;
    const module = compiled("web-tree-sitter/web-tree-sitter.wasm");
    receive(new WebAssembly.Instance(module, imports), module);
  };
  await Parser.init(emscripten);
  const wasm = cursorKind === "direct" ? wasmExports(emscripten) : undefined;
  const language = Language.loadSync(compiled("tree-sitter-python/tree-sitter-python.wasm"));
  let idle: WebTreeSitter.Parser | undefined;
  return {
    parse(text) {
      // A parser that has thrown is left in the middle of its text, and is not used again.
      if (idle === undefined) startOnLargeStack();
      const parser = idle ?? new Parser().setLanguage(language);
      idle = undefined;
      const tree = parser.parse((offset) => text.slice(offset, offset + PIECE));
      idle = parser;
      if (tree === null) throw new Error("tree-sitter gave no tree");
      const { rootNode } = tree;
      return {
        hasError: rootNode.hasError,
        rootNode,
        walk(visit) {
          const cursor = wasm === undefined ? tree.walk() : new WasmCursor(wasm, tree);
          try {
            return visit(cursor);
          } finally {
            cursor.delete();
          }
        },
        delete: () => tree.delete(),
      };
    },
  };
}
