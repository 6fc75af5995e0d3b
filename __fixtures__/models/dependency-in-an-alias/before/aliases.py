from typing import Annotated

from fastapi import Depends

from needs import Paging, Slow

Pages = Annotated[Slow, Depends()]
Day = Annotated[object, Depends(Paging.of)]
