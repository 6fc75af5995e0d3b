from geo.points import Point


def norm(point: Point) -> float:
    return 0.0
