"""An order of jobs with fewer picks (the tool switching problem), and what each job fetches."""
