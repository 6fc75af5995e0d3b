from datetime import date
from ipaddress import IPv4Address

from hypothesis import given, settings
from hypothesis import strategies as st

from app import Entry, Order


@settings(max_examples=1, database=None, deadline=None)
@given(order=st.builds(Order), entry=st.from_type(Entry), day=...)
def check(order, entry, day: date):
    print(type(order.line.amount), type(entry.key), type(day))


def ping(host: IPv4Address): ...
