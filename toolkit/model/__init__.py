"""Frozen data that every other package shares: drawing, section, conditions and result.

Units are kN, m and degrees, per metre run. In a result's section the origin is the toe, x runs towards the back and
y upwards. Vertical forces are positive downwards; horizontal forces and eccentricities towards the front.
"""
