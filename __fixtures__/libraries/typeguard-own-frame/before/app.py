from decimal import Decimal
from ipaddress import IPv4Address

from typeguard import check_argument_types


def pay(amount: Decimal):
    return check_argument_types()


def ping(host: IPv4Address): ...
