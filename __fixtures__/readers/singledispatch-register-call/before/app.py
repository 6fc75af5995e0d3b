import functools
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address


@functools.singledispatch
def show(value):
    return "any"


register = show.register


@register
def show_money(value: Decimal):
    return "money"


def show_day(value: date):
    return "day"


show.register(show_day)


def ping(host: IPv4Address): ...


show.register(int, ping)
