import os

import app
import hub

print(app.use.__name__, hub.HOOKS, hub.SEEN, list(hub.TABLE), hub.COUNT, os.environ.get("PLUGIN"))
print(len(hub.Tracked.instances), len(hub.Typed.made), hub.Listing.names, list(hub.Keyed.kinds))
