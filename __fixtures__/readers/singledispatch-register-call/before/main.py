from datetime import date
from decimal import Decimal

from app import show

print(show(Decimal(1)), show(date.min))
