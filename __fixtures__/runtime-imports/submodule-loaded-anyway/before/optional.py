from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import xml
    import xml.dom
else:
    try:
        import xml
    except ImportError:
        xml = None


def node():
    return xml.dom.Node
