//! Tables, charts and values as data, and their written forms.
