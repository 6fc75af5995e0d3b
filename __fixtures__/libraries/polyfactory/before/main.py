from polyfactory.factories import DataclassFactory

from app import Booking, Order, Ticket


class Orders(DataclassFactory[Order]): ...


class Bookings(DataclassFactory):
    __model__ = Booking


tickets = DataclassFactory.create_factory(Ticket)
print(type(Orders.build().line.amount), type(Bookings.build().day), type(tickets.build().key))
