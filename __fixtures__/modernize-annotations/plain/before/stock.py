from typing import Dict, List, Optional, Union


def count(items: List[str], limit: Optional[int]) -> Dict[str, Union[int, float]]: ...
