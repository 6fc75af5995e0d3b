from decimal import Decimal
from ipaddress import IPv4Address

from flask import Flask
from flask_sqlalchemy import SQLAlchemy
from sqlalchemy.orm import Mapped, mapped_column

db = SQLAlchemy()
site = Flask(__name__)


class Payment(db.Model):
    amount: Mapped[Decimal] = mapped_column(primary_key=True)


@site.get("/<host>")
def ping(host: IPv4Address):
    return host
