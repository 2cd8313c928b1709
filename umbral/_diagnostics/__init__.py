"""The warnings, which look at a result after the method has finished, and never change it.

One principle: warn when something other than the objects has decided the mask, which is shown by
repairing that one thing in a sample of the picture and getting a clearly different mask.
"""
