import type { Parameter } from "../../syntax/records/flow.ts";
import type { Engine } from "./engine.ts";
import { parameterSlot } from "./evaluate.ts";
import { connect, guess } from "./slots.ts";
import { type Arguments, type Entity, Slot, union, type Value } from "./values.ts";

function parametersOf({ definition }: Entity): Parameter[] {
  return definition.kind === "function" ? definition.parameters : [];
}

/** Lets a call's arguments flow into a function's parameters. Returns what each parameter got from this call. */
export function passArguments(engine: Engine, entity: Entity, args: Arguments, skip: number): Map<Slot, Value[]> {
  const parameters = parametersOf(entity);
  const given = new Map<Slot, Value[]>();
  const give = (slot: Slot | undefined, values: Value[], guessed = args.guessed): void => {
    if (slot === undefined) return;
    (guessed ? guess : connect)(engine, values, slot);
    given.set(slot, union([given.get(slot) ?? [], values]));
  };
  let position = skip;
  for (const [index, values] of args.values.entries()) {
    const keyword = args.keywords?.[index] ?? "";
    const at = keyword === "" ? position++ : position;
    if (values.length === 0) continue;
    if (keyword === "") {
      const isOwn = at < parameters.length && parameters[at]?.kind === undefined;
      give(parameterSlot(engine, entity, isOwn ? at : parameters.findIndex(({ kind }) => kind === "*")), values);
    } else if (keyword === "*" || keyword === "**") {
      const unnamed = values.filter((value) => args.guessed || !forwardKeywords(engine, value, entity));
      for (const [target, { kind }] of unnamed.length > 0 ? parameters.entries() : []) {
        // Which parameter an unpacked value reaches is a guess, unless it is collected again.
        if (kind === keyword) give(parameterSlot(engine, entity, target), unnamed);
        else if (target >= at && (kind === undefined || (kind === "keyword" && keyword === "**")))
          give(parameterSlot(engine, entity, target), unnamed, true);
      }
    } else give(keywordSlot(engine, entity, keyword), values);
  }
  return given;
}

/** Stores values in a container. In `**kwargs` they go under their key, so that they are passed on with it. */
export function storeIn(engine: Engine, container: Slot, args: Arguments): void {
  const { owner } = container;
  const [key] = args.values[0] ?? [];
  for (const [index, values] of args.values.entries()) {
    const keyword = args.keywords?.[index] || (key?.kind === "text" ? key.value : "");
    connect(
      engine,
      values,
      (owner && collectsKeywords(container) && shareOf(engine, owner, container, keyword)) || container,
    );
  }
}

function collectsKeywords({ owner, name }: Slot): boolean {
  return (
    owner !== undefined && parametersOf(owner).some((parameter) => parameter.name === name && parameter.kind === "**")
  );
}

/** The parameter of that name, or that keyword's own share of `**kwargs`. */
function keywordSlot(engine: Engine, entity: Entity, keyword: string): Slot | undefined {
  const parameters = parametersOf(entity);
  const named = parameters.findIndex(({ name, kind }) => name === keyword && kind !== "*" && kind !== "**");
  const slot = parameterSlot(engine, entity, named >= 0 ? named : parameters.findIndex(({ kind }) => kind === "**"));
  return slot === undefined || named >= 0 ? slot : shareOf(engine, entity, slot, keyword);
}

function shareOf(engine: Engine, entity: Entity, slot: Slot, keyword: string): Slot {
  slot.keywords ??= new Map();
  let share = slot.keywords.get(keyword);
  if (share === undefined) {
    share = new Slot(entity.unit);
    slot.keywords.set(keyword, share);
    connect(engine, [share], slot);
    for (const next of slot.forwardedTo ?? []) forward(engine, share, next, keyword);
  }
  return share;
}

function forward(engine: Engine, share: Slot, to: Entity, keyword: string): void {
  engine.later(() => {
    const target = keywordSlot(engine, to, keyword);
    if (target !== undefined) connect(engine, [share], target);
  });
}

/** `f(**kwargs)` passes each keyword on under its own name. False when the value is no `**kwargs`. */
function forwardKeywords(engine: Engine, value: Value, to: Entity): boolean {
  if (value.kind !== "slot" || !collectsKeywords(value)) return false;
  value.forwardedTo ??= new Set();
  if (!value.forwardedTo.has(to))
    for (const [keyword, share] of value.keywords ?? []) forward(engine, share, to, keyword);
  value.forwardedTo.add(to);
  return true;
}
