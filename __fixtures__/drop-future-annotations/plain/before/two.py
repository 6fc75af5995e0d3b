from __future__ import annotations, division

import json
