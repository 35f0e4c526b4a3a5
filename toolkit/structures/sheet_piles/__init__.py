"""Sheet-pile quays (矢板式岸壁): anchored, self-standing, or under a relieving platform."""
