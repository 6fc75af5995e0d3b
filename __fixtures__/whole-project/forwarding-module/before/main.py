import lowercase
from former import Decimal, mix

print(Decimal(1), mix.__name__, lowercase.fraction(2))
