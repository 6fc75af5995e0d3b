import importlib
from datetime import date

from fastapi.testclient import TestClient

site = importlib.import_module("site_" + "one")


@site.app.get("/{day}")
def show(day: date):
    return day.year


print(TestClient(site.app).get("/2021-03-04").json())
