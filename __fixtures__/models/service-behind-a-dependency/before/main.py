from typing import Annotated

from fastapi import Depends, FastAPI
from fastapi.testclient import TestClient

from service import Service, service

app = FastAPI()


@app.get("/")
def show(found: Annotated[Service, Depends(service)]):
    return found.ping(None)


print(TestClient(app).get("/").json())
