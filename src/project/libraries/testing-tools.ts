import type { Library } from "./library.ts";

/** Plugins of pytest, and makers of fakes. None reads an annotation. */
export const testingTools: Library[] = [
  {
    packages: ["factory"],
    docs: "https://factoryboy.readthedocs.io/",
    quiet: ["*Factory", "Lazy*"],
    otherwise: "inert",
  },
  { packages: ["faker"], docs: "https://faker.readthedocs.io/", otherwise: "inert" },
  { packages: ["freezegun"], docs: "https://github.com/spulec/freezegun", otherwise: "inert" },
  {
    packages: ["pytest_cov", "pytest_django", "pytest_mock", "pytest_timeout", "xdist"],
    docs: "https://docs.pytest.org/en/stable/reference/plugin_list.html",
    otherwise: "inert",
  },
  { packages: ["responses"], docs: "https://github.com/getsentry/responses", otherwise: "inert" },
  { packages: ["respx"], docs: "https://lundberg.github.io/respx/", otherwise: "inert" },
  { packages: ["time_machine"], docs: "https://time-machine.readthedocs.io/", otherwise: "inert" },
];
