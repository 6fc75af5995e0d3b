from hub import Shape


@Shape.register
class Thing: ...
