import os

from hypothesis import settings

os.environ["QT_QPA_PLATFORM"] = os.environ.get("PRESTRESS_TEST_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
