import pydantic


class Record(pydantic.BaseModel): ...
