from collections.abc import Iterator
from decimal import Decimal

from shop.base import Base


class Order(Base):
    item: str
    price: Decimal
    count: int = 1

    def prices(self) -> Iterator[Decimal]:
        for _ in range(self.count):
            yield self.price
