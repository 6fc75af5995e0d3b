from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import plotting
else:
    plotting = None


def draw():
    global plotting
    import plotting

    return plotting.Figure()
