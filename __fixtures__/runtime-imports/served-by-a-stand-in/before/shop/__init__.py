from typing import TYPE_CHECKING

from shop.serving import replace_module

if TYPE_CHECKING:
    from shop.orders import Order

replace_module(__name__, {"shop.orders": ["Order"]})
