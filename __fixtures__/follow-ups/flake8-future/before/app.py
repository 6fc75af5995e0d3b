from fractions import Fraction


class Cake:
    def cut(self, share: Fraction) -> "list[Cake]": ...
