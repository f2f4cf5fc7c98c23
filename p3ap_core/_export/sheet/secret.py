"""Turn a student's name and the lecturer's secret into a seed that the student cannot work out."""

import hashlib
import hmac
import secrets
import unicodedata
from collections.abc import Iterable

from .names import comparable

SHORT_SECRET = 12  # characters; a secret with fewer gets a warning
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # without i, l, o, 0 and 1, which look alike
_ROUNDS = 200_000  # of PBKDF2, to slow a student who tries words against their own sheet


def new_secret() -> str:
    """Make up a secret of 79 bits, in four groups of four characters."""
    groups = ("".join(secrets.choice(_LETTERS) for _ in range(4)) for _ in range(4))
    return "-".join(groups)


def student_seeds(names: Iterable[str], secret: str) -> dict[str, int]:
    """Return each name's seed: its HMAC, whose 256 bits are far beyond the range of `--seed`.

    A change here would change every sheet that a lecturer has handed out.
    """
    word = unicodedata.normalize("NFC", secret.strip())
    if not word:
        raise ValueError("The secret is empty. Give a word, or leave out --secret to get one.")
    key = hashlib.pbkdf2_hmac("sha256", word.encode(errors="surrogatepass"), b"p3ap sheet", _ROUNDS)
    return {
        name: int.from_bytes(hmac.digest(key, comparable(name).encode(), "sha256"), "big")
        for name in names
    }
