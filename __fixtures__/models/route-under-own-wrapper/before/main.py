from fastapi.testclient import TestClient

from app import app

print(TestClient(app).get("/?day=2021-03-04").json())
