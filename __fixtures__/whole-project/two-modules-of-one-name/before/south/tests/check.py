from shared import Fraction

print(Fraction(1))
