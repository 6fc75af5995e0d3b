from fastapi import APIRouter, Depends, FastAPI, Security
from fastapi.testclient import TestClient

import needs

app = FastAPI(dependencies=[Security(needs.scope, scopes=["a"])])
router = APIRouter(dependencies=[Depends(needs.Limit())])


@router.get("/", dependencies=[Depends(dependency=needs.dated())])
def show(paging: needs.Paging = Depends(), where=Depends(needs.real)):
    return where


app.include_router(router)
app.dependency_overrides[needs.real] = needs.fake
print(TestClient(app).get(f"/?key={'1' * 32}&most=2&day=2021-03-04&wait=PT1S&where=a").json())
