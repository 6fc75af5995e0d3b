import type { Library } from "./library.ts";

/** Packages for Django that read no annotation. */
export const djangoCompanions: Library[] = [
  {
    packages: ["rest_framework", "rest_framework_simplejwt"],
    docs: "https://www.django-rest-framework.org/",
    registers: ["authtoken.models.Token"],
    quiet: ["serializers.*", "api_view", "action", "*_classes", "as_view"],
    otherwise: "inert",
  },
  { packages: ["channels"], docs: "https://channels.readthedocs.io/", otherwise: "inert" },
  { packages: ["corsheaders"], docs: "https://github.com/adamchainz/django-cors-headers", otherwise: "inert" },
  { packages: ["django_filters"], docs: "https://django-filter.readthedocs.io/", otherwise: "inert" },
  // environ-config has the same import name.
  {
    packages: ["environ"],
    docs: "https://django-environ.readthedocs.io/",
    inert: ["Env", "Env.*"],
    otherwise: "unknown",
  },
  {
    packages: ["model_utils"],
    docs: "https://django-model-utils.readthedocs.io/",
    registers: ["*Model"],
    otherwise: "inert",
  },
  { packages: ["storages"], docs: "https://django-storages.readthedocs.io/", otherwise: "inert" },
];
