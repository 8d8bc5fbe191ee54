"""The rule language: syntax, static checks, planning, code generation and evaluation."""
