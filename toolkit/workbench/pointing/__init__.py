"""What the jobs of the Drawing tab share: the sheet that is pointed at, the edits of a choice, and the marks."""
