#!/usr/bin/env python
# -*- coding: utf-8 -*-
"""Links."""; SIZE = 1


class Link:
    def follow(self) -> Link: ...
