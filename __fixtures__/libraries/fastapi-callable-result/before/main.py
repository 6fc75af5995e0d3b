from functools import partial

from fastapi import Depends, FastAPI
from fastapi.testclient import TestClient

import needs

app = FastAPI()


@app.get("/")
def show(quota=Depends(needs.Quota()), part=Depends(partial(needs.share, 1))):
    return quota, part


print(TestClient(app).get("/").json())
