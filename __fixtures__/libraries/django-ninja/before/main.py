import django
from django.conf import settings

settings.configure()
django.setup()
from ninja.testing import TestClient

from api import router

print(TestClient(router).post("/?day=2021-03-04", json={"amount": "2"}).json())
