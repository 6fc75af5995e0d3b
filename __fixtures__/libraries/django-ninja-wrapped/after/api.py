from datetime import date
from typing import TYPE_CHECKING

from ninja import Router
from ninja.pagination import paginate

if TYPE_CHECKING:
    from ipaddress import IPv4Address

router = Router()


@router.get("/", response=list[int])
@paginate
def years(request, day: date):
    return [day.year]


def ping(host: "IPv4Address"): ...
