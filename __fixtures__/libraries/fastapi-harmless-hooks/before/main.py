from fastapi.testclient import TestClient

from app import app

print(TestClient(app).get("/?amount=2").json())
