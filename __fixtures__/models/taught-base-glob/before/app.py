from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address

from vendor import forms, models, views


class Payment(models.Document):
    amount: Decimal


class Booking(forms.Form):
    day: date


class Peer(views.View):
    host: IPv4Address
