from compat import *

print(Fraction(1))
