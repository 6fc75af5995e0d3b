#!/usr/bin/env python
# -*- coding: utf-8 -*-
"""Links."""

from __future__ import annotations

SIZE = 1


class Link:
    def follow(self) -> Link: ...
