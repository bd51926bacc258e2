"""Exposed column bases (露出柱脚) as springs: the models, and their response to cyclic rotation."""
