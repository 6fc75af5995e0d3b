from fastapi import FastAPI

import views

app = FastAPI()
for verb, path, view in [("post", "/pay", views.pay), ("get", "/book", views.book)]:
    getattr(app, verb)(path)(view)
print(app.openapi()["paths"])
