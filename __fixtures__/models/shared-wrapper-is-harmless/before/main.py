from datetime import date

from fastapi import FastAPI
from fastapi.testclient import TestClient

import jobs
from wrap import timed

app = FastAPI()


@app.get("/")
@timed("book")
def book(day: date):
    return day.year


print(TestClient(app).get("/?day=2021-03-04").json())
