import type { Library } from "./library.ts";

export const flask: Library = {
  packages: ["flask", "werkzeug"],
  docs: "https://flask.palletsprojects.com/",
  otherwise: "inert",
};
