# Override any key on the command line: snakemake --cores 32 --config scale=paper

# quick | standard | paper
scale: quick

# Where everything is written.
results: results

# A study file, a paper's name, or a list of them. Empty means every paper.
study:

# A folder of graphs to search before any download. Empty means $COLOURBENCH_INSTANCES.
instances:

# The CPU seconds of short runs to pack into one job. Empty means 10, 180 or 300, by scale.
batch_seconds:

# How often a long run saves its state, in seconds.
checkpoint_seconds: 60

# The most that a job asks a scheduler for. A longer run goes on in the next job.
max_minutes: 240
