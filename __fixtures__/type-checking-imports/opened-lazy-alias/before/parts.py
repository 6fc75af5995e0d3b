from fractions import Fraction

type Part = Fraction | None
