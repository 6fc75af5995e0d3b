import views
from web import router, site

views.install(router)
site.app.include_router(router)
print(site.app.openapi()["paths"])
