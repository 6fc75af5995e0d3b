/**
 * Common packages in whose published source `InstalledReaders` finds no reader. They are often optional, and so absent
 * from the environment; this gives the verdict that installing them would. It says nothing of their import effects.
 */
export const NON_READERS = new Set(
  `aiomysql aiosqlite argcomplete argon2 arrow async_timeout atomicwrites authlib azure.identity azure.storage.blob
  backoff bcrypt bidict bleach blessed blinker cached_property cassandra cbor2 certifi chameleon chardet
  charset_normalizer cheroot coloredlogs colorlog configobj crispy_forms croniter Crypto Cryptodome cssselect
  datadog dateparser debug_toolbar decouple defusedxml deprecated diskcache distro dj_database_url django_countries
  django_redis docker docx dotenv dulwich email_validator emoji fasteners feedparser filelock filetype flaky
  flask_babel flask_caching flask_cors flask_login flask_migrate flask_wtf frozendict ftfy git google.auth
  google.cloud.storage google.oauth2 googleapiclient guardian h11 h2 hpack html5lib httptools humanize idna
  immutables inflection isodate itsdangerous jellyfish jmespath jsonpatch jsonpointer lark ldap3 lmdb lz4 magic
  mdurl memcache mistune more_itertools mptt multipart musicbrainzngs mutagen nacl nest_asyncio netaddr nh3 oauthlib
  openpyxl opentelemetry.context opentelemetry.metrics opentelemetry.propagate opentelemetry.trace oracledb
  parameterized parsel passlib pendulum pexpect phonenumbers pika ply portalocker ptyprocess pyasn1 pycodestyle
  pycountry pycurl pygit2 pylast pylibmc pymemcache pyotp pyparsing pyperclip pyproject_hooks pyrsistent
  python_multipart qrcode rapidfuzz requests_mock requests_oauthlib requests_toolbelt retrying rsa schedule
  semantic_version semver send2trash sendgrid serial setproctitle shellingham six slack_sdk slugify smart_open
  snappy sniffio socks sortedcontainers statsd stripe tabulate taggit termcolor text_unidecode tldextract toml
  tomli_w trustme tzlocal unidecode validators w3lib waitress watchdog watchfiles wcwidth websocket whitenoise
  wsproto wtforms xlrd xlsxwriter xmltodict xxhash yappi zeroconf`.split(/\s+/),
);
