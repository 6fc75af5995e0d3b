from __future__ import division

import json
