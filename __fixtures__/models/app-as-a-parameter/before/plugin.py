from datetime import date
from ipaddress import IPv4Address


def setup(app):
    @app.get("/")
    def book(day: date):
        return day.year


def ping(host: IPv4Address): ...
