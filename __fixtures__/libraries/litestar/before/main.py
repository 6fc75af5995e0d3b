from litestar.testing import TestClient

from app import app

print(TestClient(app).post(f"/?day=2021-03-04&key={'0' * 32}&where=a", json={"amount": "2"}).text)
