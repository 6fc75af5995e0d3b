from typing import TYPE_CHECKING

from beartype import beartype

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def make():
    class Coin: ...

    def inner():
        @beartype
        def pay(coin: Coin):
            return "paid"

        return pay

    return inner(), Coin


def ping(host: "IPv4Address"): ...
