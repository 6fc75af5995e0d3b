import logging

from orders import Order
from quiet import Quiet


def place(order: Order, how: Quiet): ...


print(logging.getLogger("asyncio").disabled)
