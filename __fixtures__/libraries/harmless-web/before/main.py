import app

print(app.Page.as_view().__name__, app.Page().peer, len(app.site.routes))
