"""The record: the one product of a calculation, from which every output is made."""
