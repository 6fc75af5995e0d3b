try:
    from absent_accelerator import Matrix
except ImportError:
    Matrix = None

try:
    from fast import Vector
except ImportError:
    Vector = None
