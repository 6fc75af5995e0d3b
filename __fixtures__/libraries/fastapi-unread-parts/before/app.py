from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from ipaddress import IPv4Address
from uuid import UUID

from fastapi import Depends, FastAPI

api = FastAPI()


@dataclass
class Link:
    host: IPv4Address


@dataclass
class Refusal:
    key: UUID


def connect():
    return Link("here")


def year(day: date) -> Fraction:
    return day.year


@api.get("/", response_model=str, responses={409: {"model": Refusal}})
def show(link: Link = Depends(connect), when=Depends(year)) -> Decimal:
    return f"{link.host} {when}"
