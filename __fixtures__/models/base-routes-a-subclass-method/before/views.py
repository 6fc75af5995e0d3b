from datetime import date
from ipaddress import IPv4Address

from web import View


class Days(View):
    def show(self, day: date):
        return day.year

    def ping(self, host: IPv4Address): ...
