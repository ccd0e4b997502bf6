"""The checker of certificates. It imports none of the solvers, though it shares some mathematics with them.

It trusts Python's integers, `lgoint.exact`, the classes of `lgoint.model`, FLINT, and cdd or Normaliz where
it says so.
"""
