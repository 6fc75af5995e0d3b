import { ProgressBar } from "../../src/cli/progress.ts";

function barWithClock(columns = 80) {
  const state = { time: 0, writes: [] };
  const bar = new ProgressBar({ columns, write: (text) => state.writes.push(text) }, () => state.time);
  return { bar, state };
}

test("a short run draws nothing", () => {
  const { bar, state } = barWithClock();
  state.time = 400;
  bar.update({ phase: "reading", done: 1, total: 2 });
  bar.clear();
  expect(state.writes).toEqual([]);
});

test("a long run draws now and then, shows a new phase at once, and erases its line", () => {
  const { bar, state } = barWithClock();
  state.time = 600;
  bar.update({ phase: "reading", done: 50, total: 100 });
  bar.update({ phase: "reading", done: 51, total: 100 });
  bar.update({ phase: "planning", done: 0, total: 0 });
  bar.clear();
  expect(state.writes).toEqual([
    "\r\x1b[Kreading [############------------] 50/100",
    "\r\x1b[Kplanning [------------------------] 0/0",
    "\r\x1b[K",
  ]);
});

test("the bar never wraps", () => {
  const { bar, state } = barWithClock(12);
  state.time = 600;
  bar.update({ phase: "reading", done: 1, total: 1 });
  expect(state.writes).toEqual(["\r\x1b[Kreading [##"]);
});
