from datetime import date
from decimal import Decimal

from app import Printer

print(Printer().show(Decimal(1)), Printer.make(date.min))
