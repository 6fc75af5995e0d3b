class Unit(int):
    pass
