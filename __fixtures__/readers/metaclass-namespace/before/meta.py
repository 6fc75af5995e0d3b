class Columns(type):
    def __new__(mcs, name, bases, namespace):
        namespace["columns"] = {
            key: kind.__name__ for key, kind in namespace.get("__annotations__", {}).items()
        }
        return super().__new__(mcs, name, bases, namespace)


class Table(metaclass=Columns): ...
