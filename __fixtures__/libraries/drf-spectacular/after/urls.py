from __future__ import annotations

from typing import TYPE_CHECKING
from uuid import UUID

import django_filters.rest_framework as filters
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers

from hotel.models import Stay
from hotel.shapes import Bill, Closed

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class StaySerializer(serializers.ModelSerializer):
    bill = serializers.SerializerMethodField("add_up")

    class Meta:
        model = Stay
        fields = ["last_day", "bill"]

    def add_up(self, stay) -> Bill: ...


class StayFilter(filters.FilterSet):
    guest = filters.Filter(method="by_guest")

    class Meta:
        model = Stay
        fields = []

    def by_guest(self, queryset, name, value: UUID): ...


class Stays(generics.ListAPIView):
    queryset = Stay.objects.none()
    serializer_class = StaySerializer
    filter_backends = [filters.DjangoFilterBackend]
    filterset_class = StayFilter

    @extend_schema(responses={200: StaySerializer(many=True), 503: list[Closed]})
    def get(self, request): ...

    def ping(self, host: IPv4Address): ...


urlpatterns = [path("stays/", Stays.as_view())]
