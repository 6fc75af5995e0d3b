from ipaddress import IPv4Address

from hypothesis import given
from hypothesis import strategies as st


@given(host=st.ip_addresses(v=4))
def check(host: IPv4Address): ...
