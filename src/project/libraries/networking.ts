import type { Library } from "./library.ts";

/** Event loops, servers and clients. They call what they are given, and read no annotation. */
export const networking: Library[] = [
  { packages: ["httpcore"], docs: "https://www.encode.io/httpcore/", otherwise: "inert" },
  { packages: ["aiohttp"], docs: "https://docs.aiohttp.org/", otherwise: "inert" },
  // `TypedAttributeSet` looks only at the names in `__annotations__`.
  { packages: ["anyio"], docs: "https://anyio.readthedocs.io/en/latest/", otherwise: "inert" },
  { packages: ["asgiref"], docs: "https://asgi.readthedocs.io/", otherwise: "inert" },
  { packages: ["boto3", "botocore", "s3transfer"], docs: "https://github.com/boto/boto3", otherwise: "inert" },
  { packages: ["flask", "werkzeug"], docs: "https://flask.palletsprojects.com/", otherwise: "inert" },
  { packages: ["gunicorn"], docs: "https://gunicorn.org", otherwise: "inert" },
  { packages: ["httpx"], docs: "https://www.python-httpx.org", otherwise: "inert" },
  { packages: ["kombu"], docs: "https://kombu.readthedocs.io", otherwise: "inert" },
  { packages: ["redis"], docs: "https://redis.readthedocs.io/", otherwise: "inert" },
  { packages: ["requests", "urllib3"], docs: "https://requests.readthedocs.io", otherwise: "inert" },
  { packages: ["scrapy"], docs: "https://docs.scrapy.org/", otherwise: "inert" },
  { packages: ["starlette"], docs: "https://starlette.dev/", otherwise: "inert" },
  { packages: ["tornado"], docs: "https://www.tornadoweb.org/", registers: ["options.define"], otherwise: "inert" },
  { packages: ["trio"], docs: "https://trio.readthedocs.io/", otherwise: "inert" },
  {
    packages: ["twisted"],
    docs: "https://docs.twisted.org/",
    // The first import installs the default reactor.
    actsOnImport: ["twisted.internet.reactor"],
    otherwise: "inert",
  },
  { packages: ["uvicorn"], docs: "https://uvicorn.dev/", otherwise: "inert" },
  { packages: ["aiofiles"], docs: "https://github.com/Tinche/aiofiles", otherwise: "inert" },
  { packages: ["amqp", "billiard"], docs: "https://github.com/celery", otherwise: "inert" },
  { packages: ["dns"], docs: "https://dnspython.readthedocs.io/", otherwise: "inert" },
  {
    packages: ["gevent", "greenlet"],
    docs: "https://www.gevent.org/",
    registers: ["monkey_patch", "patch_*"],
    otherwise: "inert",
  },
  {
    packages: ["eventlet"],
    docs: "https://eventlet.readthedocs.io/",
    registers: ["monkey_patch", "patch_*"],
    otherwise: "inert",
  },
  { packages: ["grpc"], docs: "https://grpc.github.io/grpc/python/", otherwise: "inert" },
  { packages: ["multidict", "yarl"], docs: "https://yarl.aio-libs.org/", otherwise: "inert" },
  { packages: ["paho"], docs: "https://eclipse.dev/paho/", otherwise: "inert" },
  { packages: ["paramiko"], docs: "https://www.paramiko.org/", otherwise: "inert" },
  { packages: ["quart"], docs: "https://quart.palletsprojects.com/", otherwise: "inert" },
  { packages: ["uvloop"], docs: "https://uvloop.readthedocs.io/", otherwise: "inert" },
  { packages: ["websockets"], docs: "https://websockets.readthedocs.io/", otherwise: "inert" },
];
