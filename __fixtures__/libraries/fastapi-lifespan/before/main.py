from fastapi.testclient import TestClient

from app import app

with TestClient(app):
    print("running")
