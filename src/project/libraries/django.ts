import type { Library } from "./library.ts";

export const django: Library = {
  packages: ["django"],
  docs: "https://docs.djangoproject.com/",
  registers: ["Model", "AbstractUser", "AbstractBaseUser", "receiver"],
  otherwise: "inert",
};
