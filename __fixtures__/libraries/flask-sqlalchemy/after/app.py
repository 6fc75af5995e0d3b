from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from flask import Flask
from flask_sqlalchemy import SQLAlchemy
from sqlalchemy.orm import Mapped, mapped_column

if TYPE_CHECKING:
    from ipaddress import IPv4Address

db = SQLAlchemy()
site = Flask(__name__)


class Payment(db.Model):
    amount: Mapped[Decimal] = mapped_column(primary_key=True)


@site.get("/<host>")
def ping(host: IPv4Address):
    return host
