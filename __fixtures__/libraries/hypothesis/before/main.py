import os
import tempfile

with tempfile.TemporaryDirectory() as folder:
    os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = folder
    from checks import check

    check()
