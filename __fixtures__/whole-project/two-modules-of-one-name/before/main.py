from plugin import Plugin
from shared import Decimal


def use(plugin: Plugin): ...


print(Decimal(1))
