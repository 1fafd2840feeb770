# Override any key on the command line: snakemake --cores 32 --config scale=paper

# quick | standard | paper
scale:

# The CPU hours to spend on the papers, the quick scale included. With neither this nor a scale,
# the workflow spends ten minutes of each core.
cpu_hours:

# Where everything is written.
results: results

# A study file, a paper's name, or a list of them. Empty means every paper.
study:

# A folder of graphs to search before any download. Empty means $COLOURBENCH_INSTANCES.
instances:

# A folder of packed runs, which are then not made again. `make reference` sets it.
reference:

# The CPU seconds of short runs to pack into one job. Empty means 10 to 300, by scale or budget.
batch_seconds:

# How often a long run saves its state, in seconds.
checkpoint_seconds: 60

# The most that a job asks a scheduler for. A longer run goes on in the next job.
max_minutes: 240
