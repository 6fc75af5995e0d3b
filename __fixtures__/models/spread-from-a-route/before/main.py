from fastapi import FastAPI

from records import Key, Line, Problem, Slot

app = FastAPI()


@app.post("/")
def book(line: Line) -> list[Slot]: ...
@app.get("/", response_model=Key, responses={404: {"model": Problem}})
def find(): ...


print(sorted(app.openapi()["components"]["schemas"]))
