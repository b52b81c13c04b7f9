import os

# Messages follow the user's locale, and the tests read them in English.
os.environ["LANGUAGE"] = "en"
os.environ.pop("ASSUR_BROWSER", None)
