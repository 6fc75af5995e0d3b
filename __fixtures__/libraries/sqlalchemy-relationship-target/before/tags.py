from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from base import Base


class Tag(Base):
    __tablename__ = "tag"
    post_id: Mapped[int] = mapped_column(ForeignKey("post.id"), primary_key=True)
