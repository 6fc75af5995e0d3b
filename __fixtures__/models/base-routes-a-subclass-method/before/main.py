from fastapi import FastAPI
from fastapi.testclient import TestClient

from views import Days

app = FastAPI()
app.include_router(Days().router)
print(TestClient(app).get("/a?day=2021-03-04").json())
