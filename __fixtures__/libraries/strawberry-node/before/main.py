from keys import Keyed

print(Keyed.resolve_id_attr())
