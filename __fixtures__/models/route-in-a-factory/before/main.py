from fastapi.testclient import TestClient

from app import create_app

print(TestClient(create_app()).get("/").json())
