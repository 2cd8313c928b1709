"""The course as a static web site, built with Sphinx and MyST-NB: ``python start.py site``."""
