export const EXIT = {
  done: 0,
  changesPending: 1,
  error: 2,
  regression: 3,
  /** What a shell reports for Ctrl-C. */
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
