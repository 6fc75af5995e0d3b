from xml.etree import ElementInclude


class Tree:
    def include(self):
        return ElementInclude
