from datetime import date
from ipaddress import IPv4Address

from ninja import Router
from ninja.pagination import paginate

router = Router()


@router.get("/", response=list[int])
@paginate
def years(request, day: date):
    return [day.year]


def ping(host: IPv4Address): ...
