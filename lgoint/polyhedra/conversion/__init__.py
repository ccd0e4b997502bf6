"""The methods that find the extreme rays of {y : rows·y >= 0}, which are the facets of the rows' cone."""
