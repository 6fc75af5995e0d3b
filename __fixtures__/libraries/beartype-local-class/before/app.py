from ipaddress import IPv4Address

from beartype import beartype


def make():
    class Coin: ...

    def inner():
        @beartype
        def pay(coin: Coin):
            return "paid"

        return pay

    return inner(), Coin


def ping(host: IPv4Address): ...
