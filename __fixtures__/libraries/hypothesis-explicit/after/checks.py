from __future__ import annotations

from typing import TYPE_CHECKING

from hypothesis import given
from hypothesis import strategies as st

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@given(host=st.ip_addresses(v=4))
def check(host: IPv4Address): ...
