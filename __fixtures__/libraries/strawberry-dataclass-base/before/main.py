import strawberry

from base import Priced


@strawberry.type
class Query(Priced):
    name: str


print(strawberry.Schema(Query))
