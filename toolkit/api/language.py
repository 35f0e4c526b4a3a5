"""The language to use where neither the caller nor the conditions name one."""

import locale
import os

from toolkit.model.wording import Language


def default_language() -> Language:
    named = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), None)
    try:
        named = named or locale.getlocale()[0] or ""  # Windows sets no variable
    except ValueError:
        return "en"
    return "ja" if named.lower().startswith("ja") else "en"
