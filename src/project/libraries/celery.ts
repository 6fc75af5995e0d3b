import type { Library } from "./library.ts";

export const celery: Library = {
  packages: ["celery"],
  docs: "https://docs.celeryq.dev/en/stable/userguide/tasks.html",
  readers: [
    // One name that does not resolve silently turns the task's validation off.
    {
      names: ["Celery.task", "current_app.task", "shared_task"],
      arguments: [0],
      onlyWith: ["pydantic"],
      takes: "functions",
      lenient: true,
    },
  ],
  registers: ["Celery", "task", "shared_task", "connect", "control_command", "inspect_command"],
  quiet: ["get_task_logger", "get_logger", "crontab"],
  otherwise: "inert",
};
