import absent_accelerator


class Vector: ...
