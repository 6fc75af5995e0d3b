import decimal

import plain
from checked import prices

print(prices.double(decimal.Decimal(1)), plain.double(1))
