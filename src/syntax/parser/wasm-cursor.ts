import type { Language, Tree } from "web-tree-sitter";
import type { Cursor } from "./cursor.ts";

/** Takes a tree's address. The node or cursor that it works on lies in a buffer of the module. */
type TreeFunction = (tree: number) => number;

const FUNCTIONS = [
  "_ts_tree_root_node_wasm",
  "_ts_tree_cursor_new_wasm",
  "_ts_tree_cursor_delete_wasm",
  "_ts_tree_cursor_current_node_type_id_wasm",
  "_ts_tree_cursor_start_index_wasm",
  "_ts_tree_cursor_end_index_wasm",
  "_ts_tree_cursor_goto_first_child_wasm",
  "_ts_tree_cursor_goto_next_sibling_wasm",
  "_ts_tree_cursor_goto_parent_wasm",
] as const;

export type WasmExports = Record<(typeof FUNCTIONS)[number], TreeFunction>;

/** The functions that the cursor needs, if this release of web-tree-sitter has them on its Emscripten module. */
export function wasmExports(module: Record<string, unknown>): WasmExports | undefined {
  if (!FUNCTIONS.every((name) => typeof module[name] === "function")) return undefined;
  return Object.fromEntries(FUNCTIONS.map((name) => [name, module[name]])) as WasmExports;
}

/**
 * The public cursor copies its state into the module's buffer before each call and out after it, which takes
 * longer than the call. This one leaves the state there, so nothing else may use the module until `delete`.
 */
export class WasmCursor implements Cursor {
  private readonly wasm: WasmExports;
  private readonly language: Language;
  private readonly address: number;

  constructor(wasm: WasmExports, tree: Tree) {
    this.wasm = wasm;
    this.language = tree.language;
    this.address = Reflect.get(tree, 0);
    wasm._ts_tree_root_node_wasm(this.address);
    wasm._ts_tree_cursor_new_wasm(this.address);
  }

  get nodeTypeId(): number {
    return this.wasm._ts_tree_cursor_current_node_type_id_wasm(this.address);
  }

  get nodeType(): string {
    return this.language.types[this.nodeTypeId] ?? "ERROR";
  }

  get nodeIsNamed(): boolean {
    return this.language.nodeTypeIsNamed(this.nodeTypeId);
  }

  get startIndex(): number {
    return this.wasm._ts_tree_cursor_start_index_wasm(this.address);
  }

  get endIndex(): number {
    return this.wasm._ts_tree_cursor_end_index_wasm(this.address);
  }

  gotoFirstChild(): boolean {
    return this.wasm._ts_tree_cursor_goto_first_child_wasm(this.address) === 1;
  }

  gotoNextSibling(): boolean {
    return this.wasm._ts_tree_cursor_goto_next_sibling_wasm(this.address) === 1;
  }

  gotoParent(): boolean {
    return this.wasm._ts_tree_cursor_goto_parent_wasm(this.address) === 1;
  }

  delete(): void {
    this.wasm._ts_tree_cursor_delete_wasm(this.address);
  }
}
