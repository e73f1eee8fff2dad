"""LIFT as prelingc writes it: fit for FieldWorks, and read back without any guess."""
