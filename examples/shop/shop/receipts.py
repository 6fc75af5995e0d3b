"""Print what a customer has bought."""

from pathlib import Path
from textwrap import shorten

from shop.orders import Order


def line(order: Order) -> str:
    return f"{shorten(order.item, 30):30} {sum(order.prices()):>8}"


def save(orders: list[Order], path: Path) -> None:
    path.write_text("\n".join(map(line, orders)))
