import sys

import shop

print("shop.orders" in sys.modules)
from shop import Order

print(Order)
