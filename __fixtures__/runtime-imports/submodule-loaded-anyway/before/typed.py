from kit.tools import Tool


def use(tool: Tool): ...
