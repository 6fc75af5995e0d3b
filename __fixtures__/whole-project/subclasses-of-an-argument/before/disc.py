from shapes import Shape


class Disc(Shape): ...
