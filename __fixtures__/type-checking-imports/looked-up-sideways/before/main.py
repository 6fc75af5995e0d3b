import timeit

import own

timeit.timeit("Decimal(1)", "from parts import Decimal", number=1)
print(own.half(1))
