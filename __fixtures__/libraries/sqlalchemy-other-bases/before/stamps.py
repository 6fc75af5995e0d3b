from datetime import time

from sqlalchemy.orm import Mapped, mapped_column


class Stamped:
    at: Mapped[time] = mapped_column(primary_key=True)
