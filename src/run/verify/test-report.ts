/** What a command's output says of its tests. */
export interface TestReport {
  /** Undefined where the output gives no count. */
  passed: number | undefined;
  failed: string[];
}

/** pytest's `FAILED tests/a.py::test_b - why` and unittest's `FAIL: test_b (tests.a.Case)`. */
const FAILED_TEST = /^(?:FAILED|ERROR) (\S+\.py\b.*?)(?: - .*)?$|^(?:FAIL|ERROR): (\S+ \(.*)$/gm;

/** `2 failed, 3 passed in 0.1s`, `no tests ran in 0.1s`, `4 tests collected in 0.1s`. */
const PYTEST_SUMMARY = /^(?:=+ )?((?:\d+(?:\/\d+)? \w+|no tests \w+).*?) in [\d.]+(?:s| seconds)\b[ =\d:()]*$/gm;
const PYTEST_OUTCOME = /\b(x?passed|x?failed|skipped|deselected|errors?|warnings?|tests? (ran|collected))\b/;
/** All that `pytest -qq` prints. */
const PYTEST_PROGRESS = /^(?:\S+\.py )?([.FEsxX]+) +\[ *\d+%\]$/gm;
/** Django, nose2 and trial end in the same way. */
const UNITTEST_SUMMARY = /^Ran (\d+) tests? in .*\n\n?(.*)$/gm;
const UNITTEST_PROGRESS = /^[.FEsxu]+(?=\n[=-]{70}$)/m;
const UNITTEST_FAILURE = /(?<=^(?:FAIL|ERROR): )\S+ \(.*?\)/gm;
const OTHER_COUNT = /\b(\d+) (?:\w+ )?passed\b|\bpassed: (\d+)|^# pass +(\d+)/gim;
const OTHER_NONE =
  /\b(?:no|0) tests? (?:(?:was|were|to) )?(?:ran|run|found|collected|executed)\b|\b(?:ran|found|collected):? 0 (?:tests?|items)\b|^1\.\.0\b/im;

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
const numbersIn = (text: string, pattern: RegExp): number[] =>
  [...text.matchAll(pattern)].map((match) => Number(match.slice(1).find(Boolean)));
const dotsIn = (progress = ""): number => progress.replace(/[^.]/g, "").length;

export function readTestReport(printed: string): TestReport {
  const output = printed.replaceAll("\r\n", "\n");
  const known = [...passedInPytest(output), ...passedInUnittest(output)];
  const counts = known.length > 0 ? known : numbersIn(output, OTHER_COUNT);
  return {
    passed: counts.length > 0 || OTHER_NONE.test(output) ? sum(counts) : undefined,
    failed: [...output.matchAll(FAILED_TEST)].flatMap(
      ([, pytestName, unittestName]) => pytestName ?? unittestName ?? [],
    ),
  };
}

function passedInPytest(output: string): number[] {
  const summaries = [...output.matchAll(PYTEST_SUMMARY)]
    .map(([, counts = ""]) => counts)
    .filter((counts) => PYTEST_OUTCOME.test(counts));
  return summaries.length > 0
    ? summaries.map((counts) => sum(numbersIn(counts, /(\d+) x?passed/g)))
    : [...output.matchAll(PYTEST_PROGRESS)].map(([, progress]) => dotsIn(progress));
}

function passedInUnittest(output: string): number[] {
  const summaries = [...output.matchAll(UNITTEST_SUMMARY)];
  return summaries.map(({ 1: ran, 2: verdict = "", index }, position) => {
    const run = output.slice(summaries[position - 1]?.index ?? 0, index);
    const failed = countFailed(run) ?? sum(numbersIn(verdict, /(?:\(|, )(?:failures|errors)=(\d+)/g));
    const idle = sum(numbersIn(verdict, /(?:skipped|skips|expected failures)=(\d+)/g));
    // A skipped class counts as a skip but not as a test, so the dots may show more than the sum does.
    return Math.max(Number(ran) - failed - idle, dotsIn(UNITTEST_PROGRESS.exec(run)?.[0]));
  });
}

/** A test is named once for each failed subtest, and a failed `setUpClass` is not among the tests that ran. */
function countFailed(run: string): number | undefined {
  const names = run.match(UNITTEST_FAILURE)?.filter((name) => !/^(setUp|tearDown)(Class|Module) /.test(name));
  return names && new Set(names).size;
}
