import strawberry

from app import Query

print(strawberry.Schema(Query))
