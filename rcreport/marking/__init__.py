"""Mark students' answers against the record, and set each student a variant."""
