"""Making the course in another language from the English one and gettext catalogs.

A *page* is a notebook, a Markdown file or a homework's template. Its catalog has an entry for each
paragraph, and for each comment and each string of its code. What has no translation stays English.
"""
