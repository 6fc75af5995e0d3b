from sqlalchemy.orm import DeclarativeBase, Mapped, composite, mapped_column

from money import Money


class Base(DeclarativeBase): ...


class Payment(Base):
    __tablename__ = "payment"
    id: Mapped[int] = mapped_column(primary_key=True)
    price: Mapped[Money] = composite(mapped_column("amount"))


print(repr(Payment.__table__.c.amount.type))
