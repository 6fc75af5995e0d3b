from app import Service
from container import build

print(build(Service).store.limit)
