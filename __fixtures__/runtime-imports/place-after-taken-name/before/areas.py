from shop import Zone


class Area(Zone): ...
