import app
import registry

print(list(registry.HANDLERS), registry.LIMIT)
