"""Still water, flowing water and seepage."""
