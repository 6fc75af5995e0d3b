from ipaddress import IPv4Address

from fastapi import FastAPI

app = FastAPI()


def ping(host: IPv4Address): ...
def pick(table):
    return table.get("a", ping)
