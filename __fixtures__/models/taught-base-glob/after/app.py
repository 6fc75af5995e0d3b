from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from vendor import forms, models, views

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(models.Document):
    amount: Decimal


class Booking(forms.Form):
    day: date


class Peer(views.View):
    host: "IPv4Address"
