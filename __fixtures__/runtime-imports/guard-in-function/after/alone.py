def half():
    # Slow to load.
    from fractions import Fraction  # exact

    return Fraction(1, 2)
