import { Memo, type Reliant, type StoredAnswers } from "../../project/memo.ts";
import type { Cache } from "../reading/cache.ts";
import type { Premises, StoredPremises } from "./premises.ts";

interface Stored {
  premises: StoredPremises;
  answers: StoredAnswers;
}

/** The answers that go by the same things, and so stand or fall together. */
export class Shelf {
  readonly memo = new Memo(() => this.load());
  private readonly reliant: Reliant;
  private readonly key: string;
  private readonly premises: Premises;
  private readonly cache: Cache;
  private isDated = false;

  constructor(reliant: Reliant, subject: string, premises: Premises, cache: Cache) {
    this.reliant = reliant;
    this.key = `answers ${reliant} ${subject}`;
    this.premises = premises;
    this.cache = cache;
  }

  private load(): StoredAnswers {
    const stored = this.cache.getData<Stored>(this.key);
    const shifts = stored && this.premises.shiftsSince(stored.premises, this.reliant);
    if (stored === undefined || shifts === undefined) return [];
    this.isDated = shifts.areMany;
    return shifts.applyTo(stored.answers);
  }

  /** Only once the run has asked all that it will. */
  save(): void {
    if (!this.memo.hasGrown && !this.isDated) this.cache.keep(this.key);
    else {
      const stored: Stored = { answers: this.memo.toStored(), premises: this.premises.toStored(this.reliant) };
      this.cache.setData(this.key, stored);
    }
  }
}
