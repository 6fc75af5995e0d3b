import type { Library } from "./library.ts";

export const django: Library = {
  packages: ["django"],
  docs: "https://docs.djangoproject.com/",
  registers: [
    "Model",
    "Abstract{User,BaseUser,BaseSession}",
    "models.{PermissionsMixin,User,Group,Permission,Site,FlatPage,Session}",
    "receiver",
    "register",
    "register_lookup",
  ],
  quiet: [
    "{gettext,pgettext,ngettext,npgettext,reverse,format}_lazy",
    "get_user_model",
    "{path,re_path}",
    "as_view",
    "method_decorator",
    "forms.*",
  ],
  behaviours: { imports: ["import_module"] },
  otherwise: "inert",
};
