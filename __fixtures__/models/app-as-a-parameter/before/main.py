import importlib

from fastapi import FastAPI
from fastapi.testclient import TestClient

app = FastAPI()
importlib.import_module("plug" + "in").setup(app)
print(TestClient(app).get("/?day=2021-03-04").json())
