from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import tomllib
    import winreg
    from typing import Self

    from _typeshed import StrPath
    from absent_tables import Frame

    from charts import Chart
    from child import Child
    from shapes import Shape

    class Sized: ...


class Parent:
    def never_called(self):
        return tomllib, winreg, Self, StrPath, Frame, Chart, Child, Shape, Sized
