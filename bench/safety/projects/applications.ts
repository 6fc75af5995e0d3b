import type { Project } from "./project.ts";

const PLAIN_DJANGO = "import django, django.conf; django.conf.settings.configure(); django.setup()";
const IMPORT_STYLE_PLUGINS = ["flake8", "flake8-import-order", "flake8-import-single", "flake8-builtins"];

/** Applications and frameworks, with plugins, settings modules and optional dependencies. */
export const APPLICATIONS: Project[] = [
  {
    name: "sqlalchemy",
    version: "2.1.10",
    importName: "sqlalchemy",
    needs: {
      extras: ["asyncio", "aiosqlite", "mypy"],
      requirements: ["pytest", "black==26.10.1", "flake8-pyproject", ...IMPORT_STYLE_PLUGINS],
    },
    testPaths: ["test"],
    pytestArgs: ["-m", "not memory_intensive and not timing_intensive and not mypy", "--maxfail=0"],
    env: { DISABLE_SQLALCHEMY_CEXT: "1" },
    cutDown: { oneIn: 10, paths: ["test/base", "test/engine", "test/ext", "test/orm/declarative"] },
    typeCheckers: { mypy: ["lib/sqlalchemy"] },
    ownChecks: ["flake8", "black"],
  },
  {
    name: "django-allauth",
    version: "65.23.2",
    importName: "allauth",
    needs: {
      extras: ["mfa", "openid", "socialaccount", "steam", "headless", "headless-spec", "idp-oidc", "saml"],
      requirements: [
        ...["django~=5.2.0", "pytest<9", "pytest-asyncio", "pytest-django<4.13", "pillow", "psycopg2-binary"],
        ...["djangorestframework", "django-ninja", "mypy==1.19.1", "django-stubs~=5.2.9", "types-requests"],
        ...["black==24.4.0", "isort==5.13.2", "flake8==7.2.0"],
      ],
    },
    testPaths: ["tests"],
    cutDown: { oneIn: 8 },
    beforeImport: `
import importlib.util, os, django, django.conf
if importlib.util.find_spec("pytest"):
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.projects.regular.settings"
else:
    django.conf.settings.configure(
        INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "allauth", "allauth.account"],
        MIDDLEWARE=["allauth.account.middleware.AccountMiddleware"],
    )
django.setup()`,
    typeCheckers: { mypy: ["allauth"] },
    ownChecks: ["flake8", "black", "isort"],
  },
  {
    name: "scrapy",
    version: "2.19.0",
    importName: "scrapy",
    needs: {
      extras: ["images", "httpx", "twisted-http2"],
      requirements: [
        ...["pytest", "pytest-twisted", "pytest-rerunfailures", "pytest-timeout", "pexpect", "psutil"],
        ...["pyftpdlib", "pygments", "sybil", "mypy==2.1.0"],
      ],
    },
    testPaths: ["tests"],
    // Its dependencies warn of more than when it was released. The files left out start a process for each test.
    pytestArgs: ["-o", "filterwarnings=", "--ignore-glob=tests/test_c*m*d*", "--ignore-glob=*_subprocess.py"],
    cutDown: { oneIn: 25 },
    // The settings would load before the package has its version, which they read.
    keepGuards: ["scrapy/spiders/__init__.py"],
    typeCheckers: { mypy: ["scrapy"] },
  },
  {
    name: "celery",
    version: "5.7.0",
    importName: "celery",
    needs: {
      extras: ["yaml", "msgpack", "pydantic", "redis", "sqlalchemy", "auth", "django", "mongodb", "gevent"],
      requirements: ["pytest", "pytest-timeout", "pytest-click", "pytest-order", "freezegun", "mypy", "flake8"],
    },
    testPaths: ["t/unit"],
    pytestArgs: ["-k", "not test_lots_of_sign and not test_start_worker"],
    cutDown: { oneIn: 6 },
    typeCheckers: { mypy: [] },
    ownChecks: ["flake8"],
  },
  {
    name: "tox",
    version: "4.68.0",
    importName: "tox",
    needs: {
      extras: ["testing", "completion"],
      requirements: [
        ...["build", "distlib", "flaky", "hatchling", "psutil", "pytest-timeout", "re-assert"],
        ...["setuptools<82", "time-machine", "wheel", "mypy", "ty"],
      ],
    },
    testPaths: ["tests"],
    pytestArgs: ["-m", "not integration and not slow"],
    cutDown: { oneIn: 20 },
    // Its settings for ty name stubs that the distribution leaves out.
    typeCheckers: { mypy: [] },
  },
  {
    name: "beets",
    version: "2.14.1",
    importName: "beets",
    otherPackages: ["beetsplug"],
    needs: { groups: ["test", "typing"], requirements: ["pillow"] },
    testPaths: ["test"],
    cutDown: { oneIn: 6 },
    typeCheckers: { mypy: ["--explicit-package-bases", "beets", "beetsplug"] },
  },
  {
    name: "streamlink",
    version: "8.6.3",
    importName: "streamlink",
    otherPackages: ["streamlink_cli"],
    needs: { groups: ["test"], requirements: ["mypy==2.4.0", "ty==0.0.92", "lxml-stubs"] },
    testPaths: ["tests"],
    cutDown: { oneIn: 3 },
    typeCheckers: { mypy: ["src/streamlink", "src/streamlink_cli"], ty: ["src"] },
  },
  {
    name: "kombu",
    version: "5.7.0",
    importName: "kombu",
    needs: {
      extras: ["redis", "yaml", "msgpack", "sqlalchemy", "mongodb", "sqs", "pyro", "consul", "zookeeper"],
      requirements: ["pytest", "pytest-freezer", "hypothesis", "mypy", "flake8"],
    },
    testPaths: ["t/unit"],
    cutDown: { oneIn: 2 },
    typeCheckers: { mypy: ["--config-file", "setup.cfg"] },
    ownChecks: ["flake8", "isort"],
  },
  {
    name: "datasette",
    version: "0.65.7",
    importName: "datasette",
    needs: { extras: ["test", "rich"] },
    testPaths: ["tests"],
    // Its distribution leaves out the docs, and the fixtures that most files need. Black is run on its own.
    pytestArgs: ["--ignore=tests/test_docs.py", "--ignore=tests/test_black.py"],
    ownChecks: ["black"],
  },
  {
    name: "alembic",
    version: "1.20.1",
    importName: "alembic",
    needs: { extras: ["tz"], requirements: ["pytest<9", "black==26.5.1", "zimports", "mypy", ...IMPORT_STYLE_PLUGINS] },
    testPaths: ["tests"],
    pytestArgs: ["--maxfail=0"],
    cutDown: { oneIn: 3 },
    typeCheckers: { mypy: ["alembic", "--exclude", "alembic/templates"] },
    ownChecks: ["flake8", "black", "zimports"],
  },
  {
    name: "nox",
    version: "2026.10.20",
    importName: "nox",
    needs: { extras: ["tox-to-nox"], groups: ["test"], requirements: ["mypy"] },
    testPaths: ["tests"],
    pytestArgs: ["-m", "not conda and not rattler"],
    cutDown: { oneIn: 6 },
    typeCheckers: { mypy: ["nox", "tests"] },
  },
  {
    name: "mkdocs",
    version: "1.6.1",
    importName: "mkdocs",
    needs: { extras: ["i18n"], requirements: ["pytest", "mypy", "types-markdown", "types-pyyaml"] },
    testPaths: ["mkdocs/tests"],
    pytestArgs: ["-o", "python_files=*tests.py"],
    cutDown: { oneIn: 2 },
    typeCheckers: { mypy: ["mkdocs"] },
    ownChecks: ["ruff check", "black", "isort"],
  },
  {
    name: "twine",
    version: "7.0.0",
    importName: "twine",
    needs: { requirements: ["pytest", "pretend", "pytest-socket", "mypy", "flake8", "flake8-docstrings"] },
    testPaths: ["tests"],
    typeCheckers: { mypy: ["twine"] },
    ownChecks: ["flake8", "black", "isort"],
  },
  // The distributions of the rest have no suite. Every other check is made.
  {
    name: "strawberry-graphql",
    version: "0.347.0",
    importName: "strawberry",
    needs: {
      extras: [
        ...["aiohttp", "asgi", "django", "channels", "flask", "quart", "opentelemetry", "pydantic"],
        ...["sanic", "fastapi", "chalice", "cli", "litestar", "pyinstrument", "apollo-federation"],
      ],
    },
    testPaths: [],
    beforeImport: `import importlib.util\nif importlib.util.find_spec("django"): ${PLAIN_DJANGO}`,
    typeCheckers: { pyright: ["strawberry"] },
  },
  {
    name: "kedro",
    version: "1.7.0",
    importName: "kedro",
    needs: { extras: ["pydantic", "server"], requirements: ["ipython", "mypy", "types-pyyaml"] },
    testPaths: [],
    typeCheckers: { mypy: ["kedro"] },
  },
  {
    name: "django-ninja",
    version: "1.8.0",
    importName: "ninja",
    needs: { requirements: ["mypy", "django-stubs"] },
    testPaths: [],
    beforeImport: PLAIN_DJANGO,
    typeCheckers: { mypy: ["ninja"] },
  },
  {
    name: "pipx",
    version: "1.18.16",
    importName: "pipx",
    needs: { requirements: ["ty"] },
    testPaths: [],
    typeCheckers: { ty: ["src"] },
  },
];
