def convert(text: int):
    return convert.__annotations__["text"](text)
