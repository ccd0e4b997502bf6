"""Seeded families at growing sizes, to find small questions with small answers that take long."""
