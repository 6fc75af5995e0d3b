from decimal import Decimal
from ipaddress import IPv4Address

from myapp.main import app, metrics


@app.route("/")
def pay(amount: Decimal): ...
@metrics.timed
def ping(host: IPv4Address): ...
