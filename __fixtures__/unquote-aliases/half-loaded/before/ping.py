import pong


class Ping: ...


NAME = pong.__name__
