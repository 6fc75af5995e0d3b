import app
import compat

print(compat.cached_hints(app.pay), compat.full_hints(app.book), compat.get_annotations(app.find))
