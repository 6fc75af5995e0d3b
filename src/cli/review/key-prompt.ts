import { AsyncResource } from "node:async_hooks";
import { createPrompt, ExitPromptError, useEffect, useKeypress, useState } from "@inquirer/core";
import inquirer from "inquirer";

export type Ending = "finished" | "interrupted";

type KeyQuestion = {
  /** All that is on the screen now. It must fit the terminal, or it could not be erased. */
  draw: () => string;
  /** Takes a character, or the name of a key such as `pagedown`. False ends the prompt. */
  onKey: (key: string) => boolean;
};

/** One prompt lasts the whole review, because inquirer drops keys typed between two prompts. */
const keyPrompt = createPrompt<Ending, KeyQuestion>(({ draw, onKey }, done) => {
  // Any new state draws the screen again.
  const [, setDrawing] = useState({});
  const [finished, setFinished] = useState(false);
  const [failure, setFailure] = useState<Error | undefined>(undefined);
  // Thrown from here it rejects the prompt; thrown from the key handler it would end the process.
  if (failure) throw failure;

  useEffect((readline) => {
    // Ctrl-D closes readline without an error.
    const interrupt = (): void => done("interrupted");
    const redraw = AsyncResource.bind((): void => setDrawing({}));
    readline.on("close", interrupt);
    process.stdout.on("resize", redraw);
    return () => {
      readline.removeListener("close", interrupt);
      process.stdout.off("resize", redraw);
    };
  }, []);

  useKeypress((event, readline) => {
    readline.clearLine(0);
    if (finished) return;
    // `name` has no case and is missing for "?".
    const typed = "sequence" in event ? String(event.sequence) : "";
    const key = /^\P{Cc}+$/u.test(typed) ? typed : event.name?.length > 1 ? event.name : "";
    setDrawing({});
    try {
      if (onKey(key)) return;
      setFinished(true);
      done("finished");
    } catch (error) {
      setFailure(error as Error);
    }
  });

  return finished ? " " : draw();
});

export async function askForKeys(question: KeyQuestion): Promise<Ending> {
  const prompt = inquirer.createPromptModule<{ keys: KeyQuestion }>({ clearPromptOnDone: true });
  prompt.registerPrompt("keys", keyPrompt);
  try {
    const { ending } = await prompt<{ ending: Ending }>([{ type: "keys", name: "ending", message: "", ...question }]);
    return ending;
  } catch (error) {
    if (error instanceof ExitPromptError) return "interrupted";
    throw error;
  }
}
