"""Strength of steel under fluctuating stress, after Shigley's Mechanical Engineering Design, chapter 6."""
