from datetime import date

from django.db import models


class Stay(models.Model):
    @property
    def last_day(self) -> date: ...
