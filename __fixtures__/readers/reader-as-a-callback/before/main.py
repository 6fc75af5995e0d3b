import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import get_type_hints

import app

with ThreadPoolExecutor() as pool:
    print(pool.submit(get_type_hints, app.pay).result())
print(sorted([app.book], key=lambda each: len(get_type_hints(each)))[0].__name__)
print(asyncio.run(asyncio.to_thread(get_type_hints, app.find)))
