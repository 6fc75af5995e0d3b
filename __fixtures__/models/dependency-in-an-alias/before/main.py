from fastapi import FastAPI
from fastapi.testclient import TestClient

from aliases import Day, Pages

app = FastAPI()


@app.get("/")
def show(pages: Pages, day: Day):
    return repr((pages.wait, day))


print(TestClient(app).get("/?wait=PT1S&day=2021-03-04").json())
