from shop.orders import make

__all__ = ["make"]
