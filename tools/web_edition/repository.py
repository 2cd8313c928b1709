"""Links that depend on where the course's repository is."""

import re
from dataclasses import dataclass
from urllib.parse import quote

_ADDRESS = re.compile(r"https://([\w.-]+(?::\d+)?)((?:/[\w.~-]+?)+?)(?:\.git)?/?", re.ASCII)


@dataclass(frozen=True)
class Repository:
    """A public git repository."""

    host: str
    path: str

    @classmethod
    def at(cls, address: str) -> "Repository":
        """Read an address. Only plain ones pass, since it is written into pages and commands."""
        if found := _ADDRESS.fullmatch(address):
            return cls(found[1].lower(), found[2])
        raise ValueError(f"{address!r} is not an address like https://HOST/OWNER/REPOSITORY.")

    @property
    def address(self) -> str:
        return f"https://{self.host}{self.path}"

    def launchers(self, notebook: str) -> str:
        """Markdown links that open `notebook` with a kernel. Colab reads only from GitHub."""
        github = self.host == "github.com"
        spec = f"gh{self.path}" if github else f"git/{quote(self.address, safe='')}"
        line = f"[Binder](https://mybinder.org/v2/{spec}/HEAD?urlpath=lab/tree/{notebook})"
        if github:
            colab = f"https://colab.research.google.com/github{self.path}/blob/HEAD/{notebook}"
            line += f", [Colab]({colab})"
        return line
