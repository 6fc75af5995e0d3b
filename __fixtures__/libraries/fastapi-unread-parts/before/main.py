from fastapi.testclient import TestClient

from app import api

print(TestClient(api).get("/?day=2021-03-04").json(), api.openapi()["components"]["schemas"]["Refusal"])
