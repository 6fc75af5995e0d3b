import { createPrompt, ExitPromptError, useEffect, useKeypress, useState } from "@inquirer/core";
import inquirer from "inquirer";

export type Ending = "finished" | "interrupted";

/** What a key press adds to the screen, and whether it is the last. */
export interface Reply {
  output: string;
  finished?: boolean;
}

type KeyQuestion = {
  message: string;
  /** Undefined ignores the key. */
  onKey: (key: string) => Reply | undefined;
};

/**
 * One prompt lasts the whole review, because inquirer drops keys typed between two prompts. It owns only the
 * question's line; all else is printed above it and scrolls, so a diff may be taller than the terminal.
 */
const keyPrompt = createPrompt<Ending, KeyQuestion>(({ message, onKey }, done) => {
  const [presses, setPresses] = useState(0);
  const [finished, setFinished] = useState(false);
  const [failure, setFailure] = useState<Error | undefined>(undefined);
  // Thrown from here it rejects the prompt; thrown from the key handler it would end the process.
  if (failure) throw failure;

  // Ctrl-D closes readline without an error.
  useEffect((readline) => {
    const interrupt = (): void => done("interrupted");
    readline.on("close", interrupt);
    return () => readline.removeListener("close", interrupt);
  }, []);

  useKeypress((event, readline) => {
    readline.clearLine(0);
    // `name` has no case and is missing for "?".
    const key = "sequence" in event ? String(event.sequence) : event.name;
    // Any new state draws the question again.
    setPresses(presses + 1);
    try {
      const reply = finished ? undefined : onKey(key);
      if (reply) process.stdout.write(`\r${message}${key}\n${reply.output}`);
      if (reply?.finished) {
        setFinished(true);
        done("finished");
      }
    } catch (error) {
      setFailure(error as Error);
    }
  });

  return message;
});

export async function askForKeys(question: KeyQuestion): Promise<Ending> {
  const prompt = inquirer.createPromptModule<{ keys: KeyQuestion }>({ clearPromptOnDone: true });
  prompt.registerPrompt("keys", keyPrompt);
  try {
    const { ending } = await prompt<{ ending: Ending }>([{ type: "keys", name: "ending", ...question }]);
    return ending;
  } catch (error) {
    if (error instanceof ExitPromptError) return "interrupted";
    throw error;
  }
}
