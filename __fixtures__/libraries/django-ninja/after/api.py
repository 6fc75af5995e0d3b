from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from ninja import Router, Schema

if TYPE_CHECKING:
    from ipaddress import IPv4Address

router = Router()


class Payment(Schema):
    amount: Decimal


@router.post("/")
def pay(request, payment: Payment, day: date):
    return f"{payment.amount!r} {day!r}"


def ping(host: "IPv4Address"): ...
