from decimal import Decimal

import dacite

from app import Order

print(dacite.from_dict(data_class=Order, data={"line": {"amount": Decimal(2)}}))
