from decimal import Decimal

from shop.pay import pay

print(pay(Decimal(2)))
