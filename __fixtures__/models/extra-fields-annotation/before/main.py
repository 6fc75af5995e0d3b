from app import Prices

print(repr(Prices(tea="2")))
