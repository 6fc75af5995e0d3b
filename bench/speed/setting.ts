import type { Corpus } from "../support/corpus.ts";
import type { Product } from "../support/product.ts";
import type { Workshop } from "../support/workshop.ts";

export interface Setting {
  workshop: Workshop;
  product: Product;
  /** What hintshift gets as `--python`. */
  venv: string;
  corpus: Corpus;
  runs: number;
}
