from decimal import Decimal
from ipaddress import IPv4Address

from pydantic import BaseModel


class Node(BaseModel):
    amount: "Decimal"
    children: list["Node"] = []


def ping(host: IPv4Address): ...
